"""Datasets as they were made, or as the reviewers' verdicts leave them."""

from typing import NamedTuple

ACCEPTED = 2.0
"""The confidence that a lens gives to an accepted pair, so that it can be told from the others."""

_VERDICT = """verdict v WHERE (v.source, v.source_language, v.target, v.target_language)
    = ({0}.lemma, {0}.language, {1}.lemma, {1}.language)"""
# The members, {1}, of the set of {0} on which there is a verdict with it.
_JUDGED = """SELECT 1 FROM verdict v CROSS JOIN member {1}
    WHERE v.source = {0}.lemma AND v.source_language = {0}.language
    AND {1}.dataset = {0}.dataset AND {1}.key = {0}.key
    AND {1}.lemma = v.target AND {1}.language = v.target_language"""
_SURER = "(o.score, -o.position) > ({0}.score, -{0}.position)"


class Lens(NamedTuple):
    """SQL for confidences. What is not to be seen has -1."""

    confidence: str = "t.confidence"
    """Of the translation `t` of the sense `s`."""
    hides: str = "0"
    """Whether the member `{0}` is left out of its set."""

    def score(self, member: str) -> str:
        return f"iif({self.hides.format(member)}, -1, {member}.score)"


def _confidence(otherwise: str) -> str:
    judged = f"SELECT iif(v.accepted, {ACCEPTED}, -1) FROM {_VERDICT.format('s', 't')}"
    return f"coalesce(({judged}), {otherwise})"


AS_MADE = Lens()
# A set says that all its words translate each other. So of two that do not, the less sure one goes.
WITHOUT_REJECTED = Lens(
    _confidence("t.confidence"),
    f"EXISTS ({_JUDGED.format('{0}', 'o')} AND NOT v.accepted AND {_SURER})",
)
ONLY_ACCEPTED = Lens(
    _confidence("-1"),
    f"""NOT EXISTS ({_JUDGED.format("{0}", "p")} AND v.accepted) OR EXISTS (
        SELECT 1 FROM member o
        WHERE o.dataset = {{0}}.dataset AND o.key = {{0}}.key AND o.language != {{0}}.language
        AND {_SURER} AND EXISTS ({_JUDGED.format("o", "p")} AND v.accepted)
        AND NOT EXISTS (SELECT 1 FROM {_VERDICT.format("{0}", "o")} AND v.accepted)
    )""",
)
