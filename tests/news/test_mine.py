import json
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import lmfpub
from lmfpub.induction.news.competing import winners
from lmfpub.induction.news.utsuro import MEASURES
from lmfpub.text.sounds import consonants, sounds
from tests.news.stories import PLACES, TERMS, announcement, collect, collect_stories, save, story
from tests.support import add, entry, pairs, run, table


def mine(**options):
    return lmfpub.mine("news", **{"source": "en", "target": "ja", "name": "terms"} | options)


def first_answers(name="terms"):
    return {source: target for source, target, *_ in reversed(table(name))}


def test_names_and_terms_are_found_whole_with_no_seed():
    collect_stories()
    mine()
    found = first_answers()
    assert {term: found.get(term) for term in TERMS | PLACES} == TERMS | PLACES
    assert not {"York", "New"} & set(found)


def test_either_language_can_be_the_source():
    collect_stories()
    mine(source="ja", target="en")
    assert {first_answers()[word] for word in TERMS.values()} == set(TERMS)


def test_a_pair_keeps_its_articles_and_sentences():
    collect_stories()
    mine()
    evidence = entry("volcano").translations[0].evidence
    assert len(evidence.articles) > 1
    for pair in evidence.articles:
        ours, theirs = story(int(pair.source[2:]))
        assert pair.target == theirs["id"]
        assert "volcano" in ours["title"] + ours["text"]
    assert [
        ("volcano" in one.text.value, "火山" in one.translations[0].value)
        for one in evidence.examples
    ] == [(True, True)] * 2


def test_templates_and_copied_tokens_do_not_lead():
    collect(*zip(*map(announcement, range(60)), strict=True))
    mine()
    rows = [row[:2] for row in table("terms")]
    assert dict(rows[:12]) == {term: TERMS[term] for term in sorted(TERMS)[:12]}
    assert [row for row in rows if row[1].isascii()] == []


def test_articles_that_are_only_related_contribute():
    """No Japanese sentence here has the facts of an English one."""

    def scattered(number):
        ours, theirs = story(number)
        facts = [word for word in (*TERMS.values(), *PLACES.values()) if word in theirs["text"]]
        numbers = "".join(sign if sign.isdigit() else " " for sign in theirs["text"]).split()
        return ours, theirs | {
            "title": "",
            "text": "".join(f"{fact}です。" for fact in sorted({*facts, *numbers})),
        }

    collect(*zip(*map(scattered, range(80)), strict=True))
    assert sum(one.score < 0.5 for one in lmfpub.pair("news", source="en", target="ja").pairs) > 60
    mine()
    found = first_answers()
    assert sum(found.get(term) == word for term, word in TERMS.items()) >= 15


def test_new_only_leaves_out_the_seed_whose_terms_carry_over():
    collect_stories(license="CC-BY-4.0", attribution="The Daily Loop")
    add("seed", "ja", "en", [("火山", "Volcano")], license="CC-BY-SA-3.0")
    dataset = mine(seed="seed", new_only=True).dataset
    assert "volcano" not in first_answers()
    assert first_answers()["typhoon"] == "台風"
    assert (dataset.license, dataset.attribution) == (
        "CC-BY-4.0 AND CC-BY-SA-3.0",
        "The Daily Loop | seed",
    )
    release = lmfpub.publish("terms", output="site")
    assert "The Daily Loop" in next(release.folder.rglob("LICEN*")).read_text("utf-8")


def test_the_order_of_the_files_does_not_matter():
    collect_stories(20)
    collect(*zip(*map(story, reversed(range(20))), strict=True), name="other")
    mine()
    lmfpub.mine("other", source="en", target="ja", name="again")
    assert [row[:3] for row in table("terms")] == [row[:3] for row in table("again")]


def test_a_language_with_no_lemmatiser_and_no_tagger():
    def ciphered(record):
        shift = str.maketrans("abcdefghijklmnopqrstuvwxyz", "ωψχφυτσρποξνμλκιθηζεδγβαάέ")
        return record | {key: record[key].lower().translate(shift) for key in ("title", "text")}

    english = [story(n)[0] for n in range(40)]
    lmfpub.articles(save("en.jsonl", english), name="news", language="en")
    lmfpub.articles(save("qaa.jsonl", map(ciphered, english)), name="news", language="qaa")
    mine(target="qaa")
    assert first_answers()["volcano"] == ciphered({"title": "volcano", "text": ""})["title"]


def test_a_run_with_no_terms_says_why():
    collect_stories(10)
    with pytest.raises(
        lmfpub.InputError, match=r"in 10 pairs of articles\. The best has .* lower --threshold"
    ):
        mine(threshold=1)
    with pytest.raises(lmfpub.InputError, match="lower --min-source"):
        mine(method="utsuro", min_count=50)
    add("seed", "en", "ja", [("whale", "鯨")])
    with pytest.raises(lmfpub.InputError, match="lower --min-cosine"):
        mine(method="utsuro", seed="seed")
    assert [one.name for one in lmfpub.list()] == ["seed"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "utsoro"}, "Did you mean 'utsuro'"),
        ({"measure": "dice"}, "Add --method utsuro"),
        ({"method": "utsuro", "measure": "cos"}, "no measure 'cos'"),
        ({"method": "utsuro", "min_count": 0}, "--min-count takes"),
        ({"method": "utsuro", "max_source_words": 99}, "from 1 to 10"),
        ({"new_only": True}, "Name one with --seed"),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(lmfpub.InputError, match=message):
        mine(**options)


def test_a_part_can_be_linked_inside_a_whole_but_cannot_take_what_it_has():
    # Supreme Court = 最高裁判所 (three tokens); Court = 裁判所; New York = ニューヨーク; York = ニューヨーク
    spans = np.array([(0, 2, 0, 3), (1, 2, 1, 3), (3, 5, 4, 5), (4, 5, 4, 5), (4, 5, 4, 5)]).T
    won, nested = winners(np.array([0, 0, 0, 0, 1]), spans, np.array([4.0, 3, 2, 1, 1]))
    assert won.tolist() == [True, True, True, False, True]
    assert np.flatnonzero(nested).tolist() == [1]


@pytest.mark.parametrize(
    ("name", "language", "written"),
    [("Johnson", "ja", "ジョンソン"), ("Johnson", "ru", "Джонсон"), ("Abe", "ja", "安倍"), ("Philip", "ja", "フィリップ"), ("Trump", "ko", "트럼프"), ("Trump", "ar", "ترامب")],
)  # fmt: skip
def test_a_name_keeps_its_consonants_in_another_script(name, language, written):
    assert consonants(sounds([name], "en")) == consonants(sounds([written], language))


class TestUtsuro:
    """Six days, each with one English article and the Japanese ones that a glossed word finds."""

    ENGLISH = ["Tokyo District Court"] * 4 + ["museum"] * 2
    JAPANESE = (
        ["東京地裁", "判決"],
        ["東京地裁、判決"],
        ["東京地裁"],
        ["判決"],
        ["東京地裁"],
        ["博物館"],
    )

    @pytest.fixture(autouse=True)
    def corpus(self, own_folder):
        days = [f"2024-{month:02}-01" for month in range(1, 7)]
        collect(
            [{"id": f"e{n}", "date": days[n], "text": f"{text}, {'government' if n % 2 else 'newspaper'}."} for n, text in enumerate(self.ENGLISH)],
            [{"id": f"j{n}{m}", "date": days[n], "text": f"{text}、{'政府' if n % 2 else '新聞'}。"} for n, texts in enumerate(self.JAPANESE) for m, text in enumerate(texts)],
        )  # fmt: skip
        add("seed", "en", "ja", [("government", "政府"), ("newspaper", "新聞")])

    def groups(self, **options):
        mine(method="utsuro", seed="seed", groups="groups.tsv", replace=True, **options)
        return [line.split("\t") for line in Path("groups.tsv").read_text("utf-8").splitlines()]

    def test_articles_of_one_query_are_one_unit_and_phi_squared_is_the_papers(self):
        a, b, c, d = 3, 1, 0, 2
        phi = (a * d - b * c) ** 2 / ((a + b) * (a + c) * (b + d) * (c + d))
        assert [
            "Tokyo District Court",
            "Tokyo District Court",
            "判決",
            "4",
            "3",
            "3",
            f"{phi:.6f}",
        ] in self.groups()
        assert (
            len(lmfpub.pair("news", source="en", target="ja", seed="seed", method="utsuro").pairs)
            == 7
        )

    def test_an_index_term_is_part_of_no_other_and_groups_its_parts(self):
        rows = self.groups()
        assert list(dict.fromkeys(row[0] for row in rows))[-1] == "Tokyo District Court"
        parts = {row[1] for row in rows if row[0] == "Tokyo District Court"}
        assert parts == {
            "Tokyo",
            "District",
            "Court",
            "Tokyo District",
            "District Court",
            "Tokyo District Court",
        }
        assert {row[0] for row in rows} == {"government", "newspaper", "Tokyo District Court"}
        assert entry("Court").translations[0].evidence.reasons[0].about == "Tokyo District Court"

    def test_each_bound_holds(self):
        assert ("museum", "博物館") not in {
            (row[1], row[2]) for row in self.groups(min_source=1, min_target=1)
        }
        self.groups(min_source=1, min_target=1, min_count=1)
        assert ("museum", "博物館") in pairs("terms")
        assert max(len(row[1].split()) for row in self.groups(max_source_words=2)) == 2
        assert "東京地裁" not in {row[2] for row in self.groups(max_target_words=1)}
        assert "判決" not in {row[2] for row in self.groups(min_target=4)}
        self.groups(best=1)
        assert len(table("terms")) == len(first_answers())

    @pytest.mark.parametrize("measure", MEASURES)
    def test_each_measure_is_its_formula(self, measure):
        cells, rows, columns = np.array([[3, 1], [0, 2]]), (4, 2), (3, 3)
        likelihood = sum(
            cells[i, j] * np.log(6 * cells[i, j] / rows[i] / columns[j])
            for i, j in product((0, 1), (0, 1))
            if cells[i, j]
        )
        expected = {"phi2": 0.5, "mi": np.log2(3 * 6 / 12), "dice": 6 / 7, "ll": 2 * likelihood}[
            measure
        ]
        (row,) = [row for row in self.groups(measure=measure) if row[1:3] == ["Court", "判決"]]
        assert float(row[6]) == pytest.approx(expected, abs=1e-6)
        assert 0 < max(float(row[2]) for row in table("terms")) <= 1

    def test_the_command(self):
        done = run(
            "mine",
            "news",
            "--from",
            "en",
            "--to",
            "ja",
            "--seed",
            "seed",
            "--method",
            "utsuro",
            "--measure",
            "dice",
            "--json",
        )
        assert json.loads(done.stdout)["dataset"]["provenance"]["parameters"]["measure"] == "dice"
        assert (
            "its index term is Tokyo District Court" in run("lookup", "court", "--explain").stdout
        )
