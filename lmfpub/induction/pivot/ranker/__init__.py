"""`auto`: a learned ranker, whose confidence is the probability that a pair is right.

One network guesses from the pivots, spellings and parts of speech. A second one decides, knowing
also what the first made of all the other pairs.
"""

from collections.abc import Iterator

from lmfpub.induction.network import bundled_networks
from lmfpub.induction.pivot.candidates import Candidates
from lmfpub.induction.pivot.findings import Findings, doubt, surest_paths
from lmfpub.induction.pivot.graph import PivotGraph
from lmfpub.induction.pivot.ranker.context import in_context
from lmfpub.induction.pivot.ranker.explaining import Explainer
from lmfpub.induction.pivot.ranker.features import measure
from lmfpub.induction.pivot.ranker.survey import take_survey

# A pair raises the expected F1 if its probability is above half of F1, which is typically two
# thirds.
DEFAULT_THRESHOLD = 0.333333


def rank(graph: PivotGraph) -> Iterator[Findings]:
    """Every candidate, with its probability."""
    model, found = bundled_networks(__name__), take_survey(graph)
    features = measure(found)
    features |= in_context(found, model["first"].probabilities(features))
    ends = [words.rows[words.of_pair] for words in (found.source, found.target)]
    seen, swapped = found.graph, found.graph.source.language != graph.source.language
    if swapped:
        seen, ends = seen.reversed(), ends[::-1]
    pairs = Candidates(ends[0], ends[1], model["second"].probabilities(features))
    # The model takes the inputs as true. A pair is no surer than the best of its paths.
    pairs = pairs._replace(scores=(pairs.scores * surest_paths(seen, pairs)).round(4))
    explainer = Explainer(found, features, model["second"], pairs.scores, swapped=swapped)
    yield Findings(seen, pairs, lambda at: [*explainer.grounds(at), doubt(seen, pairs.select(at))])
