from collections import defaultdict
from itertools import permutations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lmfpub
from lmfpub import Evidence, Text
from lmfpub.induction.pivot import candidates
from lmfpub.induction.pivot.graph import build_graph
from lmfpub.induction.pivot.otic import otic
from lmfpub.model import Pair
from tests.support import add, pairs, table


def induced(*names, **options):
    options = {"source": "es", "target": "pt", "name": "new", "replace": True} | options
    lmfpub.induce(names, **options)
    return {(row[0], row[1]): float(row[2]) for row in table("new")}


def test_the_worked_example_scores_0_57():
    """Figure 2 of Lim et al.: three and four pivot words, of which two are shared."""
    add("ja-en", "ja", "en", [("印", word) for word in ("mark", "seal", "stamp")])
    add("ms-en", "ms", "en", [("tera", word) for word in ("seal", "stamp", "imprint", "gauge")])
    assert induced("ja-en", "ms-en", source="ja", target="ms") == {("印", "tera"): 0.571429}
    evidence = lmfpub.lookup("印", target="ms")[0].translations[0].evidence
    assert evidence == Evidence((Text("seal", "en"), Text("stamp", "en")), 3, 4)


def slow_otic(left, right):
    pivots = [defaultdict(set), defaultdict(set)]
    for side, links in zip(pivots, (left, right), strict=True):
        for word, pivot in links:
            side[word].add(pivot)
    return {
        (source, target): (round(2 * len(a & b) / (len(a) + len(b)), 6), sorted(a & b))
        for source, a in pivots[0].items()
        for target, b in pivots[1].items()
        if a & b
    }


links = st.lists(st.tuples(st.sampled_from("abcdef"), st.sampled_from("uvwxyz")), max_size=25)


@given(links, links, st.sampled_from([0, 0.25, 0.5]), st.sampled_from([1, 7, 10**6]))
def test_the_matrices_agree_with_the_definition(left, right, threshold, block):
    expected = slow_otic(left, right)
    assume(expected)
    rows = [Pair("es", word, None, "en", pivot, None, 1, "one") for word, pivot in left]
    rows += [Pair("en", pivot, None, "pt", word, None, 1, "two") for word, pivot in right]
    graph = build_graph(rows, "es", "pt")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(candidates, "_PATHS_PER_BLOCK", block)
        patch.setattr(candidates, "_PAIRS_PER_BLOCK", block)
        found = {
            (entry.lemma, one.target.lemma): (
                one.confidence,
                [p.value for p in one.evidence.pivots],
            )
            for chosen in otic(graph, threshold)
            for entry in candidates.as_entries(graph, chosen)
            for one in entry.translations
        }
    assert found == {pair: value for pair, value in expected.items() if value[0] >= threshold}


@pytest.fixture
def dictionaries():
    vague = [("cosa", f"thing{number}") for number in range(8)]
    add("es-en", "es", "en", [("perro", "dog"), ("perro", "hound"), *vague], license="CC-BY-4.0")
    add("en-pt", "en", "pt", [("dog", "cão"), ("thing1", "coisa")], license="GPL-2.0-only")


@pytest.mark.usefixtures("dictionaries")
class TestInduce:
    def test_product_keeps_what_otic_drops_and_auto_is_otic(self):
        strong = {("perro", "cão"): 0.666667}
        assert induced("es-en", "en-pt", method="product") == strong | {("cosa", "coisa"): 0.222222}
        assert induced("es-en", "en-pt", method="otic") == induced("es-en", "en-pt") == strong
        assert lmfpub.show("new").dataset.provenance.method == "otic"

    def test_order_and_direction_do_not_matter(self):
        add("pt-en", "pt", "en", [("cão", "dog")])
        for names in permutations(["es-en", "pt-en"]):
            assert induced(*names) == {("perro", "cão"): 0.666667}
        assert induced("es-en", "pt-en", source="pt", target="es") == {("cão", "perro"): 0.666667}

    def test_every_pivot_language_counts_and_their_words_stay_apart(self):
        add("es-fr", "es", "fr", [("perro", "chien"), ("pan", "pain")])
        add("fr-pt", "fr", "pt", [("chien", "cão")])
        add("more", "en", "pt", [("pain", "dor")])
        assert induced("es-en", "en-pt", "es-fr", "fr-pt", "more") == {("perro", "cão"): 0.8}

    def test_the_result_carries_its_inputs_terms_beyond_their_removal(self):
        add("es-de", "es", "de", [("perro", "Hund")], license="MIT")
        report = lmfpub.induce(["es-en", "en-pt", "es-de"], source="Spanish", target="por")
        assert report.warnings == (
            "es-de was not used: it links neither language to a pivot language.",
        )
        lmfpub.remove("es-en")
        dataset = lmfpub.show("es-pt").dataset
        assert dataset.license == "GPL-2.0-only AND CC-BY-4.0"
        assert [source.name for source in dataset.sources] == ["en-pt", "es-en"]

    @pytest.mark.parametrize(
        ("options", "message"),
        [
            ({"target": "fr"}, "None of the datasets has French"),
            ({"target": "es"}, "both es"),
            ({"target": "en"}, "no language in common"),
            ({"method": "otik"}, "Did you mean 'otic'"),
            ({"threshold": 25}, "from 0 to 1"),
            ({"threshold": 0.9}, "No pair reached the threshold"),
            ({"name": "es-en"}, "inputs are never changed"),
        ],
    )
    def test_mistakes_make_nothing(self, options, message):
        with pytest.raises(lmfpub.InputError, match=message):
            induced("es-en", "en-pt", **options)
        assert [one.name for one in lmfpub.list()] == ["en-pt", "es-en"]

    def test_no_language_in_common(self):
        add("fr-pt", "fr", "pt", [("chien", "cão")])
        with pytest.raises(lmfpub.InputError, match="es is paired with en, and pt with fr"):
            induced("es-en", "fr-pt")

    def test_no_word_in_common(self):
        add("other", "en", "pt", [("cat", "gato")])
        with pytest.raises(lmfpub.InputError, match=r"no pivot word in common.*'dog'.*'cat'"):
            induced("es-en", "other")


def test_a_doubtful_link_weakens_the_pair():
    add("one", "es", "en", [("perro", "dog", 0.5)])
    add("two", "en-GB", "pt-BR", [("dog", "cão", 0.8)])
    assert induced("one", "two") == {("perro", "cão"): 0.4}
    assert lmfpub.show("new").dataset.languages == ("es", "pt-BR")


def test_a_pair_takes_the_parts_of_speech_on_which_its_paths_agree():
    add("one", "es", "en", [("poder", "power", "n"), ("poder", "can", "v"), ("sol", "sun", "n")])
    add("two", "en", "pt", [("can", "poder", "v"), ("sun", "sol", "")])
    induced("one", "two")
    assert {row[0]: row[3:5] for row in table("new")} == {
        "poder": ["verb", "verb"],
        "sol": ["noun", ""],
    }


def test_a_pivot_with_thousands_of_translations_is_reported_and_not_followed():
    add("one", "es", "en", [("perro", "dog"), *((f"a{n}", "?") for n in range(5000))])
    add("two", "en", "pt", [("dog", "cão"), *(("?", f"c{n}") for n in range(5000))])
    report = lmfpub.induce(["one", "two"], source="es", target="pt")
    assert pairs("es-pt") == {("perro", "cão")}
    assert "were not followed: '?'" in report.warnings[0]


def test_an_inputs_unknown_licence_is_not_hidden_behind_a_known_one():
    add("one", "es", "en", [("perro", "dog")], license=None)
    add("two", "en", "pt", [("dog", "cão")], license="MIT")
    report = lmfpub.induce(["one", "two"], source="es", target="pt")
    assert report.warnings == ("The licence of one is unknown, and applies here too.",)
