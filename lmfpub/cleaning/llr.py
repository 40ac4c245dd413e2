"""Section 3.1: two words must be linked more often than chance explains."""

from lmfpub.cleaning.table import Removals, Table, obvious_noise
from lmfpub.induction.matrices import Floats
from lmfpub.induction.parallel.association import log_likelihood

# The chi-square of p = 0.001.
LEAST_RATIO = 10.83


def llr(table: Table) -> Removals:
    yield from obvious_noise(table)
    yield f"the log-likelihood ratio is below {LEAST_RATIO}", ratios(table) < LEAST_RATIO


def ratios(table: Table) -> Floats:
    return log_likelihood(
        *map(table.counted, ("links", "source_links", "target_links", "all_links"))
    )
