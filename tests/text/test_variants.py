import pytest

from lmfpub.text.romanizing import romanized, skeletons
from lmfpub.text.variants import bare, loose_forms, standard_forms

SAME = """colour color; neighbourhood neighborhood; favourite favorite; centre center; kilometres kilometers;
organise organize; organisation organization; analyse analyze; defence defense; catalogue catalog;
travelled traveled; anaemia anemia; paediatric pediatric; archaeology archeology; foetus fetus;
diarrhoea diarrhea; grey gray; plough plow; leukaemia leukemia; oestrogen estrogen"""
DIFFERENT = "four for; tour tor; pour por; acre acer; prise prize; filled filed; rogue rog; poet pet; shoe she; timbre timber"


@pytest.mark.parametrize(("pairs", "meet"), [(SAME, True), (DIFFERENT, False)])
def test_british_and_american_spellings_meet_and_other_words_do_not(pairs, meet):
    for pair in pairs.split(";"):
        one, other = standard_forms(pair.split(), "en-GB")
        assert (one == other) is meet, pair


def test_only_english_is_respelled():
    assert standard_forms(["to fill with colour", "centre"], "en") == ["fill with color", "center"]
    assert standard_forms(["to centre"], "fr") == ["to centre"]


@pytest.mark.parametrize(
    ("word", "language", "expected"),
    [
        ("to run", "en", "run"), ("(to) run", "en", "run"), ("to the left", "en", "to the left"), ("to", "en", "to"),
        ("凶猛的", "zh-Hans", "凶猛"), ("目的", "zh", "目的"), ("的", "zh", "的"), ("科学的", "ja", "科学的"),
    ],
)  # fmt: skip
def test_markers(word, language, expected):
    assert bare(word, language) == expected


def test_loose_forms_ignore_case_spaces_and_hyphens_but_not_affixes():
    assert loose_forms(["Steering-wheel", "steering wheel", "-er", "er"], "en") == [
        "steeringwheel",
        "steeringwheel",
        "-er",
        "er",
    ]


def test_any_script_becomes_latin_letters():
    words = romanized(["Театр", "θέατρο", "théâtre d'été", "テレビ", "?"])
    assert words == ["teatr", "theatro", "theatredete", "terebi", ""]
    assert skeletons(["telephone", "telefono", "", "attack"]) == ["tlfn", "tlfn", "", "atk"]
