"""Turns the network's view of a pair into a few reasons that a person can check."""

from typing import NamedTuple

import numpy as np

from lmfpub.induction.matrices import Floats, Ints, Mask, leaders
from lmfpub.induction.network import Features, Network
from lmfpub.induction.pivot.findings import Ground
from lmfpub.induction.pivot.ranker.survey import Survey
from lmfpub.model import SPELLING_ONLY

# In log-odds. Less moves a probability by five points at most.
_WORTH_TELLING = 0.2

# The features that make up each kind of reason. The rest describe the words, not the pair.
GROUPS = {
    "pivots": "has_path shared dice cosine share usable_share degree usable_degree",
    "partial-matches": "stems",
    "pivot-languages": "languages_for languages_against",
    "ambiguity": "exclusive reach candidates own_crowd other_crowd",
    "spelling": "letters consonants prefix identical",
    "word-parts": "pieces beginnings2 beginnings4",
    "endings": "endings2 endings3 ending_fits_pos",
    "part-of-speech": "pos_agrees pos_clashes",
    "rivals": "rival rank rivals rival_cosine rival_letters rival_pieces",
    "synonyms": "detours synonymous kin",
}


class _Claim(NamedTuple):
    """When the sentence for a pair is true, and when the one against it is."""

    supports: Mask
    opposes: Mask
    values: Floats | None = None


class Explainer:
    def __init__(
        self,
        survey: Survey,
        features: Features,
        network: Network,
        confidences: Floats,
        *,
        swapped: bool,
    ) -> None:
        """`swapped` says that the survey's source is the user's target."""
        self._survey, self._features, self._network = survey, features, network
        self._confidences, self._swapped = confidences, swapped
        self._rivals = _strongest_rivals(survey, confidences)
        stems = [name.partition(".")[0] for name in network.features]
        self._groups = np.array([[s in names.split() for names in GROUPS.values()] for s in stems])

    def grounds(self, which: Ints) -> list[Ground]:
        """The reasons for and against these pairs.

        The network weighs all features together, so a group's weight can go against what was
        measured. Such a reason is not given.
        """
        inputs = self._network.inputs(self._features, which)
        weights = self._network.contributions(inputs) @ self._groups
        claims, grounds = self._claims(which), []
        for kind, weight in zip(GROUPS, weights.T, strict=True):
            supports, opposes, values = claims[kind]
            told = np.where(weight > 0, supports, opposes) & (abs(weight) >= _WORTH_TELLING)
            about = self._rival_pairs(which, told & opposes) if kind == "rivals" else None
            grounds.append(Ground(kind, weight * told, values, about))
        apart = self._features["has_path"][which] == 0
        return [Ground(SPELLING_ONLY, np.minimum(weights[:, 0], -_WORTH_TELLING) * apart), *grounds]

    def _claims(self, which: Ints) -> dict[str, _Claim]:
        seen = {name: values[which].astype(float) for name, values in self._features.items()}
        linked, dice, letters = seen["has_path"] > 0, seen["dice"], seen["letters"]
        narrow = np.minimum(seen["exclusive.source"], seen["exclusive.target"])
        beaten = self._confidences[self._rivals[which]] > self._confidences[which]
        endings = seen["endings2"] + seen["endings3"]
        kin = np.maximum(seen["synonymous.source"], seen["synonymous.target"])
        parts = (seen["pieces"] > 0) | (seen["beginnings2"] > 0.3) | (seen["beginnings4"] > 0.3)
        never = np.zeros(len(which), bool)
        return {
            "pivots": _Claim(linked & (dice >= 0.5), linked & (dice < 0.5), dice),
            "partial-matches": _Claim(seen["stems"] > seen["cosine"] + 0.1, never),
            "pivot-languages": _Claim(
                seen["languages_for"] > 1, linked & (seen["languages_against"] > 0)
            ),
            "ambiguity": _Claim(narrow > 1 / 2, linked & (narrow <= 1 / 2)),
            "spelling": _Claim(letters >= 0.45, letters < 0.45, letters),
            "word-parts": _Claim(parts, never),
            "endings": _Claim(endings > 0, endings < 0),
            "part-of-speech": _Claim(seen["pos_agrees"] > 0, seen["pos_clashes"] > 0),
            "rivals": _Claim(~beaten, beaten),
            "synonyms": _Claim((seen["detours"] > 0) | (kin > 0.3), never),
        }

    def _rival_pairs(self, which: Ints, wanted: Mask) -> list[str]:
        sides = self._survey.source, self._survey.target
        ours, theirs = (words.lemmas[words.of_pair[self._rivals[which]]] for words in sides)
        if self._swapped:
            ours, theirs = theirs, ours
        return [
            f"{a} = {c}" if told else "" for a, c, told in zip(ours, theirs, wanted, strict=True)
        ]


def _strongest_rivals(survey: Survey, confidences: Floats) -> Ints:
    """For each pair, the best of those that have one of its words: itself, if none is better."""
    ours, theirs = (
        leaders(words.of_pair, confidences)[words.of_pair]
        for words in (survey.source, survey.target)
    )
    return np.where(confidences[ours] >= confidences[theirs], ours, theirs)
