from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array

import lmfpub
from lmfpub.induction.matrices import unit_rows
from lmfpub.induction.news import neighbours
from lmfpub.text import segmenting
from tests.news.stories import TERMS, announcement, collect, collect_stories, story
from tests.support import add, run


def paired(**options):
    found = lmfpub.pair("news", source="en", target="ja", **options).pairs
    return {(one.source, one.target): one.score for one in found}


def same(numbers):
    return {(f"en{n}", f"ja{n}") for n in numbers}


@pytest.mark.parametrize("dated", [True, False])
@pytest.mark.parametrize("seeded", [True, False])
def test_translations_are_found_and_articles_without_one_are_left(dated, seeded):
    stories = [[one if dated else one | {"date": None} for one in story(n)] for n in range(60)]
    collect([one[0] for one in stories[:45]], [one[1] for one in stories[5:]])
    add("seed", "ja", "en", [(word, term) for term, word in list(TERMS.items())[::2]])
    found = paired(seed=["seed"] * seeded)
    assert {pair for pair, score in found.items() if score >= 0.5} == same(range(5, 45))
    # Of the fifteen that are left, a few share their terms with another story by chance.
    assert len(found) < 45


def test_a_retold_story_is_related_and_no_translation():
    def retold(record):
        """Three of its sentences, in another order, and two of its own."""
        sentences = record["text"].split("。")
        return record | {
            "title": "",
            "text": "。".join([*sentences[6:0:-2], "天気は晴れだった", "詳しいことは明日伝える。"]),
        }

    collect(
        [story(n)[0] for n in range(40)],
        [(retold if n >= 30 else dict)(story(n)[1]) for n in range(40)],
    )
    found = paired()
    assert all(found[pair] >= 0.5 for pair in same(range(30)))
    assert sum(found.get(pair, 1) < 0.5 for pair in same(range(30, 40))) >= 7


def test_near_identical_announcements_pair_by_what_differs():
    collect([announcement(n)[0] for n in range(55)], [announcement(n)[1] for n in range(5, 60)])
    assert set(paired()) == same(range(5, 55))


def test_the_window_holds_and_is_explained():
    collect(
        [story(n)[0] for n in range(10)],
        [story(n)[1] | {"date": f"2024-04-{n + 1:02}"} for n in range(10)],
    )
    with pytest.raises(
        lmfpub.InputError,
        match=r"within 5 days.*en are from 2024-03-01 to 2024-03-10.*Raise --days",
    ):
        paired()
    assert set(paired(days=31)) == same(range(10))


def test_hreflang_links_hold_across_the_window_but_not_to_a_front_page():
    def at(record, **more):
        return record | {"url": f"https://example.org/{record['id']}"} | more

    links = {0: "ja0", 1: "ja3", 2: "ja3"}
    english = [
        at(story(n)[0], alternates={"ja": f"https://example.org/{links[n]}"}) for n in range(3)
    ]
    collect(english, [at(story(n)[1], date="2020-01-01") for n in range(4)])
    assert set(paired()) == same([0])


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_tiny_collection(count):
    collect_stories(count)
    assert set(paired()) == same(range(count))


def test_articles_with_nothing_in_common_are_explained():
    collect([{"id": "a", "text": "The weather is fine."}], [{"id": "b", "text": "猫が好きです。"}])
    with pytest.raises(lmfpub.InputError, match=r"share no number, name or known word.*add --seed"):
        paired()


def test_the_command_writes_ids_and_scores_without_a_header():
    collect_stories(12)
    done = run("pair", "news", "--from", "en", "--to", "ja", "-o", "pairs.tsv")
    assert "12 pairs (12 translated, 0 related)" in done.stdout
    rows = [line.split("\t") for line in Path("pairs.tsv").read_text().splitlines()]
    assert {(ours, theirs) for ours, theirs, _ in rows} == same(range(12))
    assert [row[2] for row in rows] == sorted((row[2] for row in rows), reverse=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"target": "de"}, r"no articles in German \(de\). It has 2 in en, 2 in ja"),
        ({"target": "en-GB"}, "both en"),
        ({"days": -1}, "--days takes"),
        ({"seed": "other"}, "has no pairs of en and ja"),
        ({"min_cosine": 0.5}, "Add --method utsuro"),
        ({"output": "workspace/lexicon.sqlite"}, "would be overwritten"),
    ],
)
def test_mistakes(options, message):
    collect_stories(2)
    add("other", "es", "en", [("perro", "dog")])
    with pytest.raises(lmfpub.InputError, match=message):
        lmfpub.pair("news", **{"source": "en", "target": "ja"} | options)


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    collect_stories(2)
    monkeypatch.setattr(segmenting, "find_spec", lambda name: None)
    with pytest.raises(lmfpub.InputError, match=r"pip install '\.\[ja\]'\.$"):
        paired()


@given(st.integers(0, 10**6), st.integers(0, 6))
def test_the_searches_agree_with_the_full_matrix(seed, days):
    random = np.random.default_rng(seed)

    def profiles(count):
        vectors = csr_array(random.random((count, 12)) * (random.random((count, 12)) < 0.4))
        dates = np.where(random.random(count) < 0.2, np.nan, random.integers(0, 30, count))
        return neighbours.Profiles(unit_rows(vectors, np.ones(12)), dates)

    ours, theirs = profiles(random.integers(1, 20)), profiles(random.integers(1, 20))
    full = (ours.vectors @ theirs.vectors.T).toarray() * ~(
        abs(ours.days[:, None] - theirs.days) > days
    )
    exact = neighbours.reaching(ours, theirs, days, 0.5)
    assert np.array_equal(np.nonzero(full >= 0.5), exact[:2])
    near = neighbours.nearest(ours, theirs, days, 2)
    found = np.zeros(full.shape)
    found[near.sources, near.targets] = near.cosines
    assert np.allclose(full[near.sources, near.targets], near.cosines)
    assert all(np.allclose(found.max(axis), full.max(axis)) for axis in (0, 1))


def test_a_name_or_a_number_in_common_makes_no_pair():
    english = [
        {"id": str(n), "text": f"{text} It was {n + 11} in {2001 + n}, in Oslo, Bergen or Narvik."}
        for n, text in enumerate(["It rained.", "Prices fell.", "A ship sank."])
    ]
    japanese = [
        {
            "id": str(n),
            "text": f"選手は{n + 11}点を取った。試合は{900 + n}人が見た。次は{70 + n}日後だ。",
        }
        for n in range(3)
    ]
    collect(english, japanese)
    with pytest.raises(lmfpub.InputError, match="do not stand out"):
        paired()
