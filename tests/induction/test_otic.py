from collections import defaultdict

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lmfpub
from lmfpub import Evidence, Text
from lmfpub.induction.pivot import candidates, findings
from lmfpub.induction.pivot.otic import otic
from tests.induction.support import graph_of, induced, links
from tests.support import add


def test_the_worked_example_scores_0_57():
    """Figure 2 of Lim et al.: three and four pivot words, of which two are shared."""
    add("ja-en", "ja", "en", [("印", word) for word in ("mark", "seal", "stamp")])
    add("ms-en", "ms", "en", [("tera", word) for word in ("seal", "stamp", "imprint", "gauge")])
    assert induced("ja-en", "ms-en", source="ja", target="ms", method="otic") == {
        ("印", "tera"): 0.571429
    }
    evidence = lmfpub.lookup("印", target="ms")[0].translations[0].evidence
    assert evidence == Evidence((Text("seal", "en"), Text("stamp", "en")), 3, 4)


def slow_otic(left, right):
    pivots = [defaultdict(set), defaultdict(set)]
    for side, rows in zip(pivots, (left, right), strict=True):
        for word, pivot in rows:
            side[word].add(pivot)
    return {
        (source, target): (round(2 * len(a & b) / (len(a) + len(b)), 6), sorted(a & b))
        for source, a in pivots[0].items()
        for target, b in pivots[1].items()
        if a & b
    }


@given(links, links, st.sampled_from([0, 0.25, 0.5]), st.sampled_from([1, 7, 10**6]))
def test_the_matrices_agree_with_the_definition(left, right, threshold, block):
    expected = slow_otic(left, right)
    assume(expected)
    graph = graph_of(left, right)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(candidates, "_PATHS_PER_BLOCK", block)
        patch.setattr(findings, "_PAIRS_PER_BLOCK", block)
        found = {
            (entry.lemma, one.target.lemma): (
                one.confidence,
                [p.value for p in one.evidence.pivots],
            )
            for chosen in otic(graph)
            for entry in findings.as_entries(chosen, threshold)
            for one in entry.translations
        }
    assert found == {pair: value for pair, value in expected.items() if value[0] >= threshold}
