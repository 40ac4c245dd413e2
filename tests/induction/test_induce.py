"""What `induce` does whatever the method."""

import shutil
from itertools import permutations

import pytest

import lmfpub
from lmfpub.text.reasons import SENTENCES, sentences
from tests.induction import support
from tests.support import add, pairs, table

every_method = pytest.mark.parametrize("method", ["auto", "otic", "lim", "constraint", "product"])


def induced(*names, **options):
    return support.induced(*names, **{"method": "otic"} | options)


@pytest.fixture
def dictionaries():
    vague = [("cosa", f"thing{number}") for number in range(8)]
    add("es-en", "es", "en", [("perro", "dog"), ("perro", "hound"), *vague], license="CC-BY-4.0")
    add("en-pt", "en", "pt", [("dog", "cão"), ("thing1", "coisa")], license="GPL-2.0-only")


@pytest.mark.usefixtures("dictionaries")
class TestInduce:
    def test_product_keeps_what_otic_drops(self):
        strong = {("perro", "cão"): 0.666667}
        assert induced("es-en", "en-pt", method="product") == strong | {("cosa", "coisa"): 0.222222}
        assert induced("es-en", "en-pt") == strong

    def test_the_settings_are_recorded(self):
        lmfpub.induce(["es-en", "en-pt"], source="es", target="pt")
        assert lmfpub.show("es-pt").dataset.provenance.method == "auto"
        induced("es-en", "en-pt", method="constraint", variant="2ch41", cognate_threshold=2)
        assert lmfpub.show("new").dataset.provenance.parameters == {
            "from": "es", "to": "pt", "threshold": 0, "variant": "2:C:H14", "solver": "heap", "cognate_threshold": 2,
        }  # fmt: skip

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
            ({"alpha": 0.5}, "not an option of otic. Add --method lim"),
            ({"method": "lim", "beta": float("nan")}, "--beta takes a number from 0 to 1"),
            ({"method": "auto", "variant": "1:S:H1"}, "Add --method constraint"),
            ({"method": "constraint", "variant": "0:S:H1"}, "is no variant"),
            ({"method": "constraint", "variant": "1:S:H5"}, "is no variant"),
            ({"method": "constraint", "solver": "rc3"}, "Choose from: heap, rc2"),
            ({"method": "constraint", "cognate_threshold": -1}, "a cost of 0 or more"),
            ({"method": "constraint", "cognate_threshold": 0}, "No pair costs less"),
            (
                {"method": "constraint", "variant": "1CH1", "synonym_threshold": 1},
                "no synonym step",
            ),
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

    @every_method
    def test_no_word_in_common(self, method):
        add("other", "en", "pt", [("cat", "gato")])
        with pytest.raises(lmfpub.InputError, match=r"no pivot word in common.*'dog'.*'cat'"):
            induced("es-en", "other", method=method)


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


@every_method
def test_a_pivot_with_thousands_of_translations_is_reported_and_not_followed(method):
    add("one", "es", "en", [("perro", "dog"), *((f"a{n}aaaa", "?") for n in range(5000))])
    add("two", "en", "pt", [("dog", "cão"), *(("?", f"xx{n}zzzz") for n in range(5000))])
    report = lmfpub.induce(["one", "two"], source="es", target="pt", method=method)
    assert pairs("es-pt") == {("perro", "cão")}
    assert "were not followed: '?'" in report.warnings[0]


def test_an_inputs_unknown_licence_is_not_hidden_behind_a_known_one():
    add("one", "es", "en", [("perro", "dog")], license=None)
    add("two", "en", "pt", [("dog", "cão")], license="MIT")
    report = lmfpub.induce(["one", "two"], source="es", target="pt")
    assert report.warnings == ("The licence of one is unknown, and applies here too.",)


@every_method
def test_a_word_with_thousands_of_pivots(method):
    add("one", "es", "en", [("perro", "dog"), *(("cosa", f"thing {n}") for n in range(2000))])
    add("two", "en", "pt", [("dog", "cão"), *((f"thing {n}", "coisa") for n in range(2000))])
    found = induced("one", "two", method=method, threshold=0)
    assert set(found) == {("perro", "cão"), ("cosa", "coisa")}


@every_method
def test_every_pair_has_reasons_that_can_be_put_into_words(method, demo):
    shutil.copytree(demo.workspace, "workspace")
    found = induced("es-en", "en-pt", method=method, threshold=0)
    for word in {source for source, _ in found}:
        senses = [
            s for one in lmfpub.lookup(word, source="es") for s in one.senses if s.dataset == "new"
        ]
        for evidence in (one.evidence for sense in senses for one in sense.translations):
            assert evidence.pivots or evidence.spelling_only
            assert all(SENTENCES[one.kind][one.weight < 0] for one in evidence.reasons)
            assert list(sentences(evidence))


@pytest.mark.parametrize("method", ["auto", "otic", "lim"])
def test_a_doubtful_link_is_the_one_reason_against_a_perfect_match(method):
    add("one", "es", "en", [("gato", "cat", 0.1)])
    add("two", "en", "pt", [("cat", "gato")])
    induced("one", "two", method=method, threshold=0)
    evidence = lmfpub.lookup("gato", source="es", target="pt")[0].translations[0].evidence
    against = [text for supports, text in sentences(evidence) if not supports]
    assert against == ["in the inputs, its best path has a confidence of only 0.10"]
