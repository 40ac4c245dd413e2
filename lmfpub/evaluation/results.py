"""What an evaluation reports."""

from lmfpub.model import Record

Settings = dict[str, float]


class Scores(Record, frozen=True):
    precision: float
    recall: float
    f1: float
    correct: int
    judged: int
    """The pairs that were found, and whose two words the gold has."""
    gold: int
    """The gold's pairs that could have been found."""

    @classmethod
    def of(cls, correct: int, judged: int, gold: int) -> "Scores":
        f1 = 2 * correct / (judged + gold or 1)
        return cls(correct / (judged or 1), correct / (gold or 1), f1, correct, judged, gold)


class Point(Record, frozen=True):
    """A point on the precision-recall curve."""

    threshold: float
    scores: Scores
    """Of the pairs whose confidence is at least the threshold."""


class Fold(Record, frozen=True):
    settings: Settings
    """The best ones on the other folds."""
    scores: Scores
    """What those give on this fold."""


class Tuning(Record, frozen=True):
    """A search for a method's thresholds, by cross-validation."""

    dataset: str
    method: str
    settings: Settings
    """The best ones on all of the gold, by the names of `induce`'s arguments."""
    held_out: Scores
    """Over all folds: what to expect of tuned settings on other words."""
    folds: tuple[Fold, ...]


class Difference(Record, frozen=True):
    """Student's paired t-test of one measure."""

    measure: str
    mean: float
    """The dataset's value less the other's, averaged over the groups."""
    t: float | None
    """None if the difference is the same in every group."""
    p: float
    """One-tailed: the chance of so great a lead, were the dataset no better than the other."""


class Comparison(Record, frozen=True):
    against: str
    scores: Scores
    """Those of the other dataset or method."""
    groups: int
    differences: tuple[Difference, ...]
    curve: tuple[Point, ...] = ()
    tuning: Tuning | None = None


class Evaluation(Record, frozen=True):
    dataset: str
    gold: tuple[str, ...]
    languages: tuple[str, ...]
    scores: Scores
    coverage: float
    """The share of the gold's headwords that got a translation which can be judged."""
    pairs: int
    """How many the dataset has in those languages, judged or not."""
    gold_pairs: int
    """How many the gold has, whether they could have been found or not."""
    curve: tuple[Point, ...] = ()
    rand_index: float | None = None
    """For translation sets."""
    tuning: Tuning | None = None
    comparison: Comparison | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
