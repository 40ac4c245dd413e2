from collections import defaultdict

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lmfpub
from lmfpub.induction.pivot import candidates, lim
from tests.induction.support import dictionary, graph_of, induced, reasons, scored
from tests.support import add, table


def test_figure_2_scores_0_57_and_not_twice_that():
    names = (
        dictionary("ja", "en", {"印": "mark, seal, stamp"}),
        dictionary("ms", "en", {"tera": "seal, stamp, imprint, gauge"}),
    )
    assert induced(*names, source="ja", target="ms", method="lim") == {("印", "tera"): 0.571429}


def test_coach_is_half_of_sports_coach_but_not_the_other_way_round():
    names = (
        dictionary("es", "en", {"entrenador": "trainer, coach"}),
        dictionary("pt", "en", {"técnico": "trainer, sports coach"}),
    )
    assert induced(*names, method="lim") == {("entrenador", "técnico"): 2 * 1.5 / 4}
    assert reasons("entrenador", "técnico")["partial-matches"].weight == 0.25
    assert induced(*names, source="pt", target="es", method="lim") == {("técnico", "entrenador"): 1}


def test_garang_loses_the_candidate_that_fails_both_tests():
    """Section III-B: the best scores 0.143, and one of 0.111 goes at α = 0.8 and β = 0.2."""
    garang = "bold, fierce, ferocious, savage, wild, cruel, harsh"
    tails = {"凶猛": "fierce, a, b, c, d, e, f", "大胆": "bold, g, h, i, j, k, l, m, n, o, p"}
    names = dictionary("ms", "en", {"garang": garang}), dictionary("zh", "en", tails)
    options = {"source": "ms", "target": "zh", "method": "lim"}
    assert induced(*names, **options, alpha=0.8) == {("garang", "凶猛"): 0.142857}
    assert induced(*names, **options)["garang", "大胆"] == 0.111111
    assert reasons("garang", "大胆")["best-score"].value == 0.14


def test_either_test_of_line_14_is_enough():
    assert lim.passes(np.array([0.5, 0.4, 0.1]), np.array([1, 1, 0.15]), 0.6, 0.2).tolist() == [
        True,
        False,
        True,
    ]


def slow_lim(left, right, alpha, beta):
    forward, reverse = defaultdict(set), defaultdict(set)
    for side, links in ((forward, left), (reverse, right)):
        for word, pivot in links:
            side[word].add(pivot)
    kept = {}
    for head, ours in forward.items():
        scores = {}
        for tail, theirs in reverse.items():
            if ours & theirs:
                overlap = sum(
                    max(len({*w.split()} & {*r.split()}) / len({*r.split()}) for r in theirs)
                    for w in ours
                )
                scores[head, tail] = min(1, 2 * overlap / (len(ours) + len(theirs)))
        best = max(scores.values(), default=0) - 1e-9
        kept |= {pair: s for pair, s in scores.items() if s >= alpha * best or s * s >= beta * best}
    return kept


phrases = st.lists(st.sampled_from("wxyz"), min_size=1, max_size=3).map(" ".join)
links = st.lists(st.tuples(st.sampled_from("abcd"), phrases), min_size=3, max_size=20)


@given(
    links,
    links,
    st.sampled_from([0, 0.6, 1]),
    st.sampled_from([0.2, 1]),
    st.sampled_from([1, 5, 10**6]),
)
def test_the_matrices_agree_with_algorithm_1(left, right, alpha, beta, block):
    expected = slow_lim(left, right, alpha, beta)
    assume(expected)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(candidates, "_PATHS_PER_BLOCK", block)
        patch.setattr(lim, "_LOOKUPS_PER_BLOCK", block)
        assert scored(lim.lim(graph_of(left, right), alpha, beta)) == pytest.approx(
            expected, abs=1e-6
        )


def test_the_papers_normalisations_join_dictionaries_that_share_no_exact_word():
    names = (
        dictionary("ms", "en", {"lari": "to run", "warna": "colour", "garang": "fierce"}),
        dictionary(
            "zh", "en", {"跑": "run", "颜色": "color", "凶猛的": "fierce", "凶猛": "ferocious"}
        ),
    )
    assert induced(*names, source="ms", target="zh", method="lim") == {
        ("lari", "跑"): 1,
        ("warna", "颜色"): 1,
        ("garang", "凶猛"): 0.666667,
    }


def test_a_word_is_scored_in_each_part_of_speech_against_words_that_may_have_it():
    add("one", "es", "en", [("poder", "power", "n"), ("poder", "can", "v"), ("lata", "can", "")])
    add(
        "two",
        "pt",
        "en",
        [("força", "power", ""), ("conseguir", "can", "v"), ("latinha", "can", "n")],
    )
    induced("one", "two", method="lim")
    assert {(*row[:2], *row[3:5]) for row in table("new") if row[2] == "1.000000"} == {
        ("poder", "força", "noun", ""),
        ("poder", "conseguir", "verb", "verb"),
        ("lata", "conseguir", "", "verb"),
        ("lata", "latinha", "", "noun"),
    }
    assert len(table("new")) == 4


def test_parts_of_speech_that_never_agree():
    add("one", "es", "en", [("poder", "can", "v")])
    add("two", "pt", "en", [("lata", "can", "n")])
    with pytest.raises(lmfpub.InputError, match="one part of speech"):
        induced("one", "two", method="lim")
