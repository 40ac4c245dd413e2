"""Translation sets, and pairs found by spelling alone, in each format."""

import pytest
import rdflib
from lxml import etree

import lmfpub
from tests.induction.support import dictionary
from tests.support import pairs
from tests.test_docs import defined_terms


@pytest.fixture(autouse=True)
def lexicon(own_folder):
    spanish = dictionary(
        "es", "en", {"banco": "bank", "orilla": "bank, shore", "ribera <&>": "shore"}
    )
    portuguese = dictionary("pt", "en", {"banca": "bank", "margem": "bank, shore"})
    lmfpub.sets([spanish, portuguese], method="lim")


SETS = [{"banco", "bank", "banca"}, {"orilla", "ribera <&>", "bank", "shore", "margem"}]


def axes(**options):
    lmfpub.export(output="sets.xml", **options)
    assert lmfpub.validate("sets.xml").valid
    tree = etree.parse("sets.xml")
    lemma = etree.XPath("string(//Sense[@id = $id]/../Lemma/feat/@val)")
    return sorted(
        (
            {lemma(tree, id=one) for one in axis.get("senses").split()}
            for axis in tree.iter("SenseAxis")
        ),
        key=len,
    )


def test_lmf_has_an_axis_for_each_set_with_or_without_the_dictionaries():
    assert axes() == axes(datasets="sets") == SETS


def test_doubtful_members_go_and_so_does_a_set_that_is_left_with_one_language():
    assert axes(min_confidence=0.7) == [SETS[0], SETS[1] - {"ribera <&>"}]
    malay = dictionary(
        "ms", "en", {"kebun": "farm, garden", "taman": "garden, a, b, c", "kucing": "cat"}
    )
    lmfpub.sets(
        [malay, dictionary("zh", "en", {"花园": "garden, d", "猫": "cat"})],
        method="lim",
        name="few",
    )
    assert axes(datasets="few", min_confidence=0.45) == [{"kucing", "cat", "猫"}]
    assert pairs("few", min_confidence=0.45) == {("kucing", "cat"), ("kucing", "猫"), ("cat", "猫")}


def test_a_release_has_a_concept_for_each_set():
    lmfpub.publish("sets", output="site")
    assert lmfpub.validate("site/releases/0001/downloads/lexicon.ttl.gz").valid
    query = """SELECT (GROUP_CONCAT(?word; separator="|") AS ?words) (MIN(?score) AS ?least) {
        ?set a ontolex:LexicalConcept ; ontolex:lexicalizedSense ?sense ; skos:inScheme/a ontolex:ConceptSet .
        ?sense ontolex:isLexicalizedSenseOf ?set ; lexinfo:confidence ?score ; ontolex:isSenseOf ?entry .
        ?entry ontolex:evokes ?set ; ontolex:canonicalForm/ontolex:writtenRep ?form . BIND(STR(?form) AS ?word)
    } GROUP BY ?set ORDER BY DESC(?least)"""
    rows = lmfpub.query("site", query).rows
    assert [(set(row["words"].split("|")), float(row["least"])) for row in rows] == [
        (SETS[0], 1),
        (SETS[1], 0.666667),
    ]


def test_they_follow_the_official_dtd_and_vocabularies(reference):
    axes()
    etree.DTD(reference / "specs/DTD_LMF_REV_16.dtd").assertValid(etree.parse("sets.xml"))
    lmfpub.export("sets", output="sets.ttl")
    terms = {str(term) for triple in rdflib.Graph().parse("sets.ttl") for term in triple[1:]}
    assert {
        term for term in terms if ("/lemon/" in term and "#" in term) or "lexinfo#" in term
    } <= defined_terms(reference)


def test_a_set_keeps_its_iri_when_a_language_is_added():
    def keys():
        return {sense.key for sense in lmfpub.lookup("bank")[0].senses if sense.translation_set}

    before = keys()
    french = dictionary("fr", "en", {"rive": "shore"})
    lmfpub.sets(["es-en", "pt-en", french], method="lim", replace=True)
    assert keys() == before


def test_a_pair_found_by_spelling_alone_is_marked():
    names = (
        dictionary("es", "en", {"perro": "dog", "teléfono": "phone"}),
        dictionary("pt", "en", {"cão": "dog", "telefone": "telephone"}),
    )
    lmfpub.induce(names, source="es", target="pt", threshold=0)
    lmfpub.export("es-pt", output="pairs.xml")
    assert etree.parse("pairs.xml").xpath(
        "//Equivalent[feat/@att = 'spellingOnly']/feat[@att = 'writtenForm']/@val"
    ) == ["telefone"]
    lmfpub.publish("es-pt", output="site")
    (row,) = lmfpub.query("site", "SELECT ?pair { ?pair lmfpub:spellingOnly true }").rows
    assert row["pair"].endswith("/pt/telefone")
