import csv
from pathlib import Path

import numpy as np
import pytest

import lmfpub
from lmfpub.cleaning import llr, translit
from lmfpub.cleaning.table import Table, columns
from lmfpub.cleaning.transliterating import learn, similarities
from lmfpub.model import Counts
from tests.parallel.support import LEXICON, extract, found, sentences, two_files
from tests.support import add, entry, run, tei


def verdicts(cleaner, rows, languages=("en", "lv")):
    """Rows are two words, a probability, their links, and the sentences that have each."""
    counts = [
        Counts(links, ours, theirs, 10**5, ours, theirs, 10**5) for *_, links, ours, theirs in rows
    ]
    table = Table(
        languages,
        [row[0] for row in rows],
        [row[1] for row in rows],
        np.array([row[2] for row in rows]),
        columns(counts),
    )
    rules = list(cleaner(table))
    return [
        next((reason for reason, removed in rules if removed[at]), "kept")[:6]
        for at in range(len(rows))
    ]


def test_table_2_of_the_paper_each_pair_meets_its_step():
    rows = {
        ("-", "94/65/ek.", 0.5, 1, 2, 1): "step 1",
        ("standards", "standarts", 0.02, 2, 90, 3): "kept",
        ("a", "aprobēt", 0.5, 1, 50_000, 2): "step 3",
        ("proven", "gazprom", 0.08, 1, 12, 9): "step 4",
        ("regulatory", "regulatora", 0.3, 9, 30, 20): "kept",
        ("regulatory", "energoregulatora", 0.5, 5, 30, 6): "step 5",
        ("navigational", "dodamos", 1.0, 1, 1, 2): "step 6",
        ("go", "dodamos", 0.5, 1, 2, 2): "kept",
    }
    assert verdicts(translit.translit, list(rows)) == list(rows.values())


@pytest.mark.parametrize(
    ("language", "word", "foreign"),
    [("ru", "атом", "atoms"), ("el", "άτομο", "атом"), ("lv", "atoms", "άτομο")],
)
def test_a_transliteration_is_kept_however_improbable_but_only_in_its_own_alphabet(
    language, word, foreign
):
    rows = [("atom", word, 0.01, 1, 100, 2), ("atom", foreign, 0.9, 90, 100, 100)]
    assert verdicts(translit.translit, rows, ("en", language)) == ["kept", "step 1"]


def test_the_statistical_transliterator_learns_what_rules_do_not_know():
    pairs = [
        ("nation", "nacija"),
        ("station", "stacija"),
        ("operation", "operacija"),
        ("ration", "racija"),
    ]
    assert learn(pairs)("inflation") == "inflacija"
    table = Table(
        ("en", "lv"),
        *map(list, zip(*pairs, ("action", "akcija"), ("dog", "suns"), strict=True)),
        np.ones(6),
    )
    assert (similarities(table) > 0.7).tolist() == [True] * 5 + [False]


def test_llr_and_the_two_filters_beside_it():
    rows = [
        ("dog", "suns", 0.9, 9, 10, 10),
        ("the", "suns", 0.1, 1, 9000, 10),
        ("dog.", "suns", 0.9, 9, 10, 10),
        ("cat", "kaķis", 0.0009, 9, 10, 10),
    ]
    assert verdicts(llr.llr, rows) == ["kept", "the lo", "a word", "the pr"]


@pytest.fixture
def noisy():
    add(
        "noisy",
        "en",
        "de",
        [("dog", "Hund", 0.8), ("dog", "Haus", 0.1), ("house", "Haus", 0.9), ("tree", "Baum", 0.9)],
    )
    add("de-fr", "de", "fr", [("hund", "chien"), ("Haus", "maison")])
    add("en-fr", "en", "fr", [("dog", "chien"), ("house", "maison")])
    add("de-it", "de", "it", [("Baum", "albero")], license="MIT")
    add("it-en", "it", "en", [("albero", "tree")])


@pytest.mark.usefixtures("noisy")
class TestClean:
    def test_one_pivot_loses_what_it_lacks_and_a_second_brings_it_back(self):
        report = lmfpub.clean(
            "noisy", method="pivot", pivots=["de-fr", "en-fr"], removed="removed.tsv"
        )
        assert found("noisy-clean") == {("dog", "Hund"): 0.8, ("house", "Haus"): 0.9}
        rows = list(csv.reader(Path("removed.tsv").read_text().splitlines(), delimiter="\t"))[1:]
        assert [(row[0], row[1], row[3]) for row in rows] == [
            ("dog", "Haus", "pivot: no pivot word leads back to the source"),
            ("tree", "Baum", "pivot: the pivot dictionaries lack one of the words"),
        ]
        assert {rule: count for rule, count in report.removed.items() if count} == {
            row[3]: 1 for row in rows
        }
        report = lmfpub.clean(
            "noisy", method="pivot", pivots=["de-fr", "en-fr", "de-it", "it-en"], replace=True
        )
        assert ("tree", "Baum") in found("noisy-clean")
        assert "MIT" in report.dataset.license

    @pytest.mark.parametrize("method", ["llr", "translit", "intersection", "auto"])
    def test_a_corpus_supplies_the_counts(self, method):
        pivots = ["de-fr", "en-fr", "de-it", "it-en"] if method == "intersection" else []
        add(
            "noisy",
            "en",
            "de",
            [("dog", "Hund", 0.9), ("dog", "Haus", 0.05), ("sees", "sieht", 0.9)],
            replace=True,
        )
        lmfpub.clean("noisy", method=method, corpus=two_files(), pivots=pivots)
        assert set(found("noisy-clean")) == {
            ("dog", "Hund"),
            *([] if pivots else [("sees", "sieht")]),
        }

    def test_auto_moves_its_confidences_by_the_round_trips(self):
        lmfpub.clean("noisy", name="plain", threshold=0)
        lmfpub.clean("noisy", name="pivoted", threshold=0, pivots=["de-fr", "en-fr"])
        plain, pivoted = found("plain"), found("pivoted")
        assert [
            np.sign(pivoted[pair] - plain[pair])
            for pair in (("dog", "Hund"), ("dog", "Haus"), ("tree", "Baum"))
        ] == [1, -1, 0]

    @pytest.mark.parametrize(
        ("options", "message"),
        [
            (
                {"method": "llr"},
                "llr cannot work without counts.*--corpus FILE.en --corpus FILE.de",
            ),
            ({"method": "translit"}, "extract --method table"),
            ({"method": "pivot"}, "--pivot de-fr --pivot fr-en"),
            ({"method": "pivot", "pivots": ["de-fr", "it-en"]}, "no language in common"),
            ({"method": "pivot", "pivots": ["noisy"]}, "other datasets"),
            ({"method": "llr", "pivots": ["de-fr"]}, "Add --method pivot"),
            ({"method": "lr"}, "Did you mean 'llr'"),
            ({"method": "llr", "threshold": 0.5}, "Add --method auto"),
            ({"threshold": 1}, "No pair of noisy would be left"),
            ({"dataset": "de-fr"}, "no probabilities or counts to go by"),
            ({"name": "noisy"}, "inputs are never changed"),
            ({"removed": "workspace/lexicon.sqlite"}, "would be overwritten"),
        ],
    )
    def test_mistakes_make_nothing(self, options, message):
        with pytest.raises(lmfpub.InputError, match=message):
            lmfpub.clean(**{"dataset": "noisy"} | options)
        assert len(lmfpub.list()) == 5

    def test_a_dictionary_keeps_all_but_the_wrong_translation(self):
        cit = (
            '<cit type="trans" xml:lang="de"><quote>{}</quote><gramGrp><gen>m</gen></gramGrp></cit>'
        )
        body = f'<entry xml:lang="en"><form><orth>dog</orth><pron>dɒɡ</pron></form><sense>{cit.format("Hund")}{cit.format("Haus")}<def>an animal</def></sense></entry>'
        lmfpub.import_(tei(body), name="rich", source="en", target="de")
        lmfpub.clean("rich", pivots=["de-fr", "en-fr"])
        for name in ("rich", "noisy", "de-fr", "en-fr"):
            lmfpub.remove(name)
        (sense,) = entry("dog").senses
        assert (
            entry("dog").pronunciations,
            sense.definitions[0].value,
            len(sense.translations),
        ) == (("dɒɡ",), "an animal", 1)
        assert lmfpub.lookup("Hund")[0].features == (("gender", "masculine"),)


def test_the_command_cleans_an_extracted_table_and_counts_by_rule():
    extract(method="table")
    text = run("clean", "new", "--method", "llr", "--method", "translit").stdout
    assert "llr: a word begins or ends with a sign" in text
    assert LEXICON <= set(found("new-clean")) < set(found())


def test_multiword_terms_have_counts_too():
    pairs = [
        (a.replace(" horse ", " rescue engine "), b.replace(" Pferd ", " Löschwagen "))
        for a, b in sentences(900)
    ]
    extract(*two_files(pairs))
    lmfpub.clean("new", method="llr")
    assert ("rescue engine", "Löschwagen") in found("new-clean")
    assert "already" in lmfpub.clean("new", name="twice").warnings[0]
