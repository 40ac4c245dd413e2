import unicodedata

from lxml import etree

import lmfpub
from lmfpub.resources import bundled
from tests.support import AWKWARD, add


def exported(**options):
    lmfpub.export(output="out.xml", **options)
    return etree.parse("out.xml")


def feats(element):
    return {feat.get("att"): feat.get("val") for feat in element.findall("feat")}


def test_the_mapping(demo):
    document = exported(workspace=demo.workspace)
    assert [feats(one)["language"] for one in document.iterfind("Lexicon")] == ["en", "es", "pt"]
    (dog,) = document.xpath("//LexicalEntry[Lemma/feat/@val = 'dog'][.//Equivalent]")
    assert feats(dog) == {"partOfSpeech": "noun"}
    assert feats(dog.find("Lemma")) == {"writtenForm": "dog", "phoneticForm": "dɒɡ"}
    assert [feats(text) for text in dog.iterfind("Sense/Context/TextRepresentation")] == [
        {"language": "en", "text": "The dog is asleep."},
        {"language": "pt", "text": "O cão está a dormir."},
    ]
    assert feats(dog.find("Sense/Definition/TextRepresentation"))["text"].startswith("a four")
    induced = feats(document.xpath("//Equivalent[feat/@val='cachorro'][feat/@val='es-pt']")[0])
    stored = lmfpub.lookup("cachorro", target="es", workspace=demo.workspace)[0].translations[0]
    assert (float(induced["confidence"]), induced["pivot:en"]) == (stored.confidence, "dog")
    (target,) = document.xpath("//Sense[@id = $id]/..", id=induced["targetSense"])
    assert feats(target.find("Lemma"))["writtenForm"] == "cachorro"
    assert feats(target)["grammaticalGender"] == "masculine"
    about = feats(document.find("GlobalInformation"))
    assert (about["license"], about["es-pt:method"]) == ("MIT", "auto")


def test_awkward_words_stay_text():
    add("words", "es", "en", [(word, word) for word in AWKWARD], title='<"A" & B>')
    document = exported()
    lemmas = document.xpath("Lexicon[1]/*/Lemma/feat/@val")
    assert sorted(lemmas) == sorted(unicodedata.normalize("NFC", word) for word in AWKWARD)
    assert feats(document.find("GlobalInformation"))["label"] == '<"A" & B>'
    etree.RelaxNG(file=bundled("schemas/lmf.rng")).assertValid(document)


def test_it_is_valid_against_the_dtd(demo, reference):
    etree.DTD(reference / "specs/DTD_LMF_REV_16.dtd").assertValid(
        exported(workspace=demo.workspace)
    )


def test_an_id_depends_on_the_word_alone():
    add("one", "es", "en", [("perro", "dog")])
    before = exported().xpath("//@id")
    add("another", "es", "en", [("abeja", "bee"), ("perro", "cur")])
    assert set(before) < set(exported().xpath("//@id"))
    # Published ids must not change from one version to the next.
    assert before[0] == "e9854a8f6e6c551e5"
