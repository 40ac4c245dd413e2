from collections import defaultdict
from fractions import Fraction
from math import inf, prod

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import lmfpub
from lmfpub.induction.pivot import constraint
from lmfpub.induction.pivot.constraint import find_cognates, find_synonyms
from lmfpub.induction.pivot.constraint import transgraphs as cycles
from lmfpub.induction.pivot.constraint.transgraphs import find_transgraphs
from lmfpub.induction.pivot.constraint.variant import Variant, parse_variant
from tests.induction.support import dictionary, graph_of, induced, listed, reasons, scored


def named(graph, graphs, pairs):
    return [
        (graph.source.lemmas[graphs.sources[at]], graph.target.lemmas[graphs.targets[at]])
        for at in pairs
    ]


def heuristics_of(left, right, variant="1:C:H1"):
    graph = graph_of(left, right)
    graphs = find_transgraphs(graph, parse_variant(variant))
    return dict(
        zip(
            named(graph, graphs, range(len(graphs.sources))),
            zip(*graphs.heuristics, strict=True),
            strict=True,
        )
    )


def solved(left, right, variant, solver="heap", thresholds=(inf, 1)):
    """The cost of each cognate pair, and that of each synonym pair."""
    graph = graph_of(left, right)
    graphs = find_transgraphs(graph, variant)
    steps = [find_cognates(graphs, variant, thresholds[0], solver)]
    if variant.kind == "S" and len(steps[0].pairs):
        steps.append(find_synonyms(graphs, steps[0].pairs, thresholds[1], solver))
    assert not any(step.beyond_rc2 for step in steps)
    return [
        dict(zip(named(graph, graphs, step.pairs), step.costs.tolist(), strict=True))
        for step in steps
    ]


class TestThePapersExamples:
    def test_figure_8_a_symmetric_pair_with_plain_pivots_coexists_for_certain(self):
        found = heuristics_of(listed({"night": "x, y, z"}), listed({"nacht": "x, y, z"}))
        assert found == {("night", "nacht"): pytest.approx((1, 0, 0, 3 / 5))}

    def test_figure_5b_two_translations_of_a_pivot_give_three_ways_to_share_senses(self):
        found = heuristics_of(listed({"a1": "b1, b2"}), listed({"c1": "b1, b2", "c2": "b1"}))
        assert found["a1", "c1"][:3] == pytest.approx((3 / 4, 0, 1 - 1 / 3))
        assert found["a1", "c2"][:2] == pytest.approx((1 / 4, 2 * 3 / 4 - 1 / 4))

    @pytest.mark.parametrize("solver", constraint.SOLVERS)
    @pytest.mark.parametrize(("pivots", "share"), [("b1, b2", 1), ("b1", 1 / 2)])
    def test_figure_5_synonym_probabilities(self, pivots, share, solver):
        right = listed({"c1": "b1, b2", "c2": pivots})
        found = solved(listed({"a1": "b1, b2"}), right, parse_variant("1:S:H1"), solver)
        assert found == [{("a1", "c1"): 0}, {("a1", "c2"): 1 - share}]

    @pytest.mark.parametrize("solver", constraint.SOLVERS)
    def test_figure_4_synonyms_have_1_and_0_67_and_0_33(self, solver):
        right = {"c1": "b1", "c2": "b1, b2, b3", "c3": "b1, b2, b3", "c4": "b2, b3"}
        names = dictionary("es", "en", {"a1": "b1, b2, b3"}), dictionary("pt", "en", right)
        options = {"method": "constraint", "solver": solver}
        found = induced(*names, **options, synonym_threshold=1)
        assert found == {
            ("a1", "c2"): 1,
            ("a1", "c3"): 1,
            ("a1", "c4"): 0.666667,
            ("a1", "c1"): 0.333333,
        }
        why = reasons("a1", "c4")
        assert (
            why["cognate-synonym"].about,
            why["cognate-synonym"].value,
            why["missing-links"].value,
        ) == ("a1 = c2", 0.67, 1)
        assert ("a1", "c1") not in induced(*names, **options)
        assert set(induced(*names, **options, variant="1:C:H14")) == {("a1", "c2")}

    def test_figure_6_each_cycle_reaches_further_until_all_pairs_are_candidates(self):
        left = [(f"a{n}", f"b{m}") for n in range(5) for m in (2 * n, 2 * n + 1)]
        right = [(f"c{n}", f"b{m}") for n in range(5) for m in (2 * n - 1, 2 * n)]
        sizes = [len(heuristics_of(left, right, f"{count}:M:H1")) for count in (1, 2, 3, 99)]
        assert sizes == [9, 16, 25, 25]


def test_form_similarity_settles_a_tie():
    left, right = listed({"noche": "night"}), listed({"escuro": "night", "noite": "night"})
    assert solved(left, right, parse_variant("1:C:H1")) == [{("noche", "escuro"): 0}]
    assert solved(left, right, parse_variant("1:C:H14")) == [{("noche", "noite"): 0}]


def linked(left, right):
    """Each word's pivots, of those that both sides have."""
    both = {pivot for _, pivot in left} & {pivot for _, pivot in right}
    sides = defaultdict(set), defaultdict(set)
    for side, links in zip(sides, (left, right), strict=True):
        for word, pivot in links:
            if pivot in both:
                side[word].add(pivot)
    return sides


def slow_candidates(left, right, count):
    """Algorithm 1, line by line, in each cycle."""
    ours, theirs = linked(left, right)
    found = {}
    for _ in range(count):
        for a, c in [(a, c) for a in ours for c in theirs if ours[a] & theirs[c]]:
            whole, missing, senses = np.zeros(2), np.zeros(2), []
            for b in ours[a] | theirs[c]:
                from_a, from_c = (
                    sum(b in pivots for pivots in side.values()) for side in (ours, theirs)
                )
                sums = whole if b in ours[a] & theirs[c] else missing
                sums += np.array([1 / from_a / len(theirs[c]), 1 / from_c / len(ours[a])])
                senses.append(1 / (2 ** max(from_a, from_c) - 1))
            coexistence = prod(whole)
            found.setdefault(
                (a, c),
                (coexistence, prod(whole + missing) - coexistence, 1 - prod(senses), float(a == c)),
            )
        ours, theirs = (
            {a: ours[a].union(*(theirs[c] for c in theirs if (a, c) in found)) for a in ours},
            {c: theirs[c].union(*(ours[a] for a in ours if (a, c) in found)) for c in theirs},
        )
    return found


def slow_choices(choices, edges, threshold, one_to_one):
    """Take the choice whose missing edges cost least, again and again. Ties go to the earlier."""
    taken, edges = {}, set(edges)
    while True:
        free = [
            (price * len(needed - edges), at)
            for at, (pair, price, needed) in enumerate(choices)
            if pair not in taken
            and not (one_to_one and any(pair[0] == a or pair[1] == c for a, c in taken))
        ]
        if not free or float(min(free)[0]) >= threshold:
            return taken
        cost, at = min(free)
        taken[choices[at][0]] = float(cost)
        edges |= choices[at][2]


def slow_constraint(left, right, variant, thresholds):
    ours, theirs = linked(left, right)
    edges = {("a", *link) for link in left} | {("c", *link) for link in right}
    found, choices = slow_candidates(left, right, variant.cycles), []
    for (a, c), (coexistence, missing, polysemy, lcsr) in found.items():
        terms = {"1": 1 - coexistence, "2": missing, "3": polysemy, "4": (1 - lcsr) / 100}
        price = round(sum(terms[digit] for digit in variant.heuristics) * 10**9)
        choices.append(
            (
                (a, c),
                Fraction(price, 10**9),
                {edge for b in ours[a] | theirs[c] for edge in (("a", a, b), ("c", c, b))},
            )
        )
    choices.sort(key=lambda choice: (choice[1], choice[0]))
    cognates = slow_choices(choices, edges, thresholds[0], variant.kind != "M")
    if variant.kind != "S" or not cognates:
        return [cognates]
    choices = []
    for a, c in cognates:
        pivots = ours[a] | theirs[c]
        for pair in found.keys() - cognates.keys():
            if pair[0] == a or pair[1] == c:
                needed = {("c", pair[1], b) if pair[0] == a else ("a", pair[0], b) for b in pivots}
                if share := len(needed & edges) / len(needed):
                    choices.append(
                        (-share, pair, (a, c), Fraction(-(-(10**9) // len(pivots)), 10**9), needed)
                    )
    choices = [(pair, price, needed) for _, pair, _, price, needed in sorted(choices)]
    return [cognates, slow_choices(choices, edges, thresholds[1], False)]


links = st.lists(
    st.tuples(st.sampled_from("abcde"), st.sampled_from("stuvwxyz")), min_size=4, max_size=12
)
variants = st.builds(
    Variant,
    st.integers(1, 3),
    st.sampled_from("CSSM"),
    st.sets(st.sampled_from("1234"), min_size=1).map(lambda digits: "".join(sorted(digits))),
)
thresholds = st.tuples(st.sampled_from([inf, inf, 0.01, 1.5]), st.sampled_from([1, 1, 0.5, 0.51]))


@given(links, links, st.integers(1, 3))
def test_the_heuristics_agree_with_algorithm_1(left, right, count):
    expected = slow_candidates(left, right, count)
    assume(expected)
    found = heuristics_of(left, right, f"{count}:C:H1")
    assert found == {pair: pytest.approx(values) for pair, values in expected.items()}


@settings(max_examples=200)
@given(links, links, variants, thresholds)
def test_the_heap_and_rc2_find_the_same_pairs_at_the_same_costs(left, right, variant, limits):
    assume(linked(left, right)[0])
    by_heap = solved(left, right, variant, "heap", limits)
    assert solved(left, right, variant, "rc2", limits) == by_heap
    assert by_heap == [
        pytest.approx(step) for step in slow_constraint(left, right, variant, limits)
    ]


def chain(length):
    """One transgraph, in which each word shares a pivot with the next few."""
    rows = [(f"w{n}", f"p{n + step}") for n in range(length) for step in range(3)]
    return graph_of(rows, rows)


def test_rc2_leaves_a_big_transgraph_to_the_heap_and_drops_nothing():
    variant, graph = parse_variant("1:S:H14"), chain(300)
    (found,) = constraint.constraint(graph, variant, "rc2")
    assert scored([found]) == scored(constraint.constraint(graph, variant))
    assert len(found.pairs.scores) > 300
    assert "the heap solved" in found.notes[0]


def test_a_cycle_that_would_explode_adds_only_the_cheapest_edges_and_says_so(monkeypatch):
    variant, graph = parse_variant("3:M:H1"), chain(40)
    sizes = [len(scored(constraint.constraint(graph, variant._replace(cycles=n)))) for n in (1, 3)]
    monkeypatch.setattr(cycles, "MOST_PATHS_IN_A_LATER_CYCLE", 1500)
    (found,) = constraint.constraint(graph, variant)
    assert sizes[0] < len(found.pairs.scores) < sizes[1]
    assert "cheapest candidates" in found.notes[0]


def test_a_pair_of_a_later_cycle_says_so_and_is_not_taken_for_a_look_alike():
    names = (
        dictionary("es", "en", {"a1": "x", "a2": "x, y"}),
        dictionary("pt", "en", {"c1": "x, y", "c2": "y"}),
    )
    induced(*names, method="constraint", variant="2:M:H1234")
    assert reasons("a1", "c2")["later-cycle"].value == 2
    assert not any(
        one.evidence.spelling_only for one in lmfpub.lookup("a1", target="pt")[0].translations
    )
