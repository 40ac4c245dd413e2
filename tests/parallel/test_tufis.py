from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2_contingency

import lmfpub
from lmfpub.induction.parallel import association, tufis
from lmfpub.induction.parallel.corpus import Corpus, encode
from lmfpub.induction.parallel.tufis import Filter
from lmfpub.induction.parallel.tufis.linking import cogn
from lmfpub.induction.parallel.tufis.segments import recover_partial
from lmfpub.model import Tagged
from tests.parallel.support import LEXICON, corpus_of, extract, found, named
from tests.support import add

# Other sentences, so that words which meet once do so more often than by chance.
FILLER = [(f"x{'a' * (n % 20 + 1)}{'b' * (n // 20)}", "0") for n in range(200)]


def test_the_scores_agree_with_scipy_and_with_their_definitions():
    counts, table = (np.array([8.0]), np.array([10.0]), np.array([20.0]), 100.0), [[8, 2], [12, 78]]
    assert association.log_likelihood(*counts) == pytest.approx(
        chi2_contingency(table, False, "log-likelihood")[0]
    )
    assert association.chi_square(*counts) == pytest.approx(chi2_contingency(table, False)[0])
    assert (association.mutual_information(*counts), association.dice(*counts)) == (2, 16 / 30)
    apart = np.array([0.0]), np.array([50.0]), np.array([50.0]), 100.0
    assert max(association.log_likelihood(*apart), association.chi_square(*apart)) < 0


@pytest.mark.parametrize("method", ["base", "beta"])
@pytest.mark.parametrize("score", association.SCORES)
def test_every_score_finds_the_nouns(method, score):
    extract(method=method, score=score, **({"min_score": 1} if score == "mi" else {}))
    assert set(found()) >= LEXICON


def slow_base(pairs, steps, least):
    counts = Counter(pair for a, b in pairs for pair in product({*a.split()}, {*b.split()}))
    left, chosen = {pair: count for pair, count in counts.items() if count >= least}, set()
    for _ in range(steps):
        chosen |= {
            (s, t)
            for (s, t), n in left.items()
            if all(n >= m for (p, q), m in left.items() if p == s or q == t)
        }
        left = {pair: count for pair, count in left.items() if pair not in chosen}
    return chosen


lines = st.lists(st.sampled_from("abcde"), min_size=1, max_size=3).map(" ".join)


@given(
    st.lists(st.tuples(lines, lines), min_size=1, max_size=20), st.integers(1, 4), st.integers(1, 3)
)
def test_base_agrees_with_equations_1_and_2(pairs, steps, least):
    corpus = corpus_of(pairs)
    assert named(corpus, tufis.base(corpus, Filter("dice", 0, least), steps)) == slow_base(
        pairs, steps, least
    )


def test_base_falls_for_an_indirect_association_and_beta_does_not():
    corpus = corpus_of(
        [*[("red wine", "vin rouge")] * 5, *[("wine", "vin")] * 4, *[("red", "rouge")] * 4, *FILLER]
    )
    right = {("red", "rouge"), ("wine", "vin")}
    assert named(corpus, tufis.base(corpus, Filter(least_count=3), 1)) == right
    assert named(corpus, tufis.base(corpus, Filter(least_count=3), 2)) > right
    assert named(corpus, tufis.beta(corpus, Filter())) == right


def beta(pairs, dist=2, **options):
    corpus = corpus_of([*pairs, *FILLER])
    return named(corpus, tufis.beta(corpus, Filter(**options), dist=dist))


def test_ties_go_to_the_seed_then_to_cogn_then_to_dist_but_not_for_hapaxes():
    crossed = ("nation dog", "chien nationale")
    assert beta([crossed]) == {("nation", "nationale")}
    assert beta([crossed], seed={("nation", "chien")}) == {("nation", "chien")}
    plain = ("dog cat", "chien minou")
    assert beta([plain]) == set()
    assert beta([plain] * 2) == {("dog", "chien"), ("cat", "minou")}
    far = ("dog 1 2 3 4 5", "6 7 8 9 chien minou")
    assert (beta([far] * 2), beta([far] * 2, dist=5)) == (set(), {("dog", "chien")})


def test_hapaxes_can_be_left_out():
    pairs = [("dog", "chien"), *[("cat", "minou")] * 2]
    assert (len(beta(pairs)), beta(pairs, least_count=2)) == (2, {("cat", "minou")})


def test_cogn_is_xxdice():
    def letters(word):
        return np.frombuffer(word.encode(), np.uint8).copy()

    # Of five and seven pairs of letters, five are shared, each one place apart.
    assert cogn(letters("abcd"), letters("xabcd")) == pytest.approx(2 * 5 * 0.5 / 12)
    assert (cogn(letters("same"), letters("same")), cogn(letters("a"), letters("b"))) == (1, 0)


def tagged(pairs):
    def words(line):
        return [
            Tagged(word, word, pos or "noun")
            for word, _, pos in (one.partition("/") for one in line.split())
        ]

    return Corpus(*(encode(map(words, side), "qaa") for side in zip(*pairs, *FILLER, strict=True)))


def test_only_compatible_parts_of_speech_pair():
    corpus = tagged([("running/verb", "courant/adjective")] * 3)
    assert named(corpus, tufis.beta(corpus, Filter())) == set()
    assert named(
        corpus, tufis.beta(corpus, Filter(compatible={frozenset(("verb", "adjective"))}))
    ) == {("running", "courant")}


def test_a_repeated_segment_completes_a_partial_translation_unless_all_its_words_have_their_own():
    corpus = tagged([
        *[("potato", "pomme de/adposition terre")] * 3, *[("earth", "terre")] * 9, ("potato", "pomme"),
        *[("earth wall", "mur de/adposition terre")] * 3,
    ])  # fmt: skip
    terms = recover_partial(corpus, tufis.beta(corpus, Filter())).terms
    assert [term[:2] for term in terms] == [("potato", "pomme de terre")]


def test_a_seed_dataset_is_credited_and_must_fit():
    add("seed", "de", "en", [("Hund", "dog")], license="CC-BY-4.0")
    made = extract(method="beta", seed="seed", license="MIT", hapax=False).dataset
    assert (made.license, [one.name for one in made.sources]) == (
        "MIT AND CC-BY-4.0",
        ["new", "seed"],
    )
    with pytest.raises(lmfpub.InputError, match="has no pairs of en and fr"):
        extract(method="beta", seed="seed", target="fr")
