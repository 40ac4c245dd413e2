import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lmfpub
from lmfpub.induction import matrices
from lmfpub.induction.network import bundled_networks
from lmfpub.induction.pivot import ranker
from lmfpub.induction.pivot.ranker import explaining, survey
from lmfpub.induction.pivot.ranker.context import in_context
from lmfpub.induction.pivot.ranker.features import measure
from tests.induction.support import dictionary, graph_of, induced, links, listed, reasons, scored
from tests.support import add, run, table
from training.dictionaries import languages
from training.fitting import Examples, fit
from training.triples import triples

MODEL = bundled_networks(ranker.__name__)
SPANISH = {"perro": "dog, hound", "banco": "bank", "orilla": "bank, shore, edge", "gato": "cat"}
PORTUGUESE = {"cão": "dog, hound", "banco": "bank", "margem": "bank, shore, edge", "gato": "cat"}


def test_it_tells_the_meanings_of_an_ambiguous_pivot_apart_and_says_why():
    found = induced(
        dictionary("es", "en", SPANISH), dictionary("pt", "en", PORTUGUESE), threshold=0
    )
    assert {pair for pair, chance in found.items() if chance > 0.5} == set(
        zip(SPANISH, PORTUGUESE, strict=True)
    )
    assert reasons("orilla", "margem")["pivots"].weight > 0
    assert reasons("banco", "banco")["spelling"].weight > 0
    rival = reasons("orilla", "banco")["rivals"]
    assert rival.weight < 0
    assert f"      - {rival.about} is likelier\n" in run("lookup", "orilla", "--explain").stdout


def test_a_rival_is_named_in_the_direction_that_was_asked_for():
    names = dictionary("es", "en", SPANISH), dictionary("pt", "en", PORTUGUESE | {"banca": "bank"})
    named = []
    for source, target, pair in (
        ("es", "pt", ("orilla", "banca")),
        ("pt", "es", ("banca", "orilla")),
    ):
        induced(*names, source=source, target=target, threshold=0)
        named.append(reasons(*pair)["rivals"].about.split(" = "))
    assert named[0] == named[1][::-1]
    assert named[0] in (["orilla", "margem"], ["banco", "banca"])


@pytest.mark.parametrize(
    ("language", "cognate", "other"),
    [
        ("ru", "банк", "берег"),
        ("el", "μπάνκα", "όχθη"),
        ("hi", "बैंक", "किनारा"),
        ("ja", "バンク", "岸"),
        ("ar", "بنك", "ضفة"),
    ],
)
def test_spelling_counts_in_any_script(language, cognate, other):
    names = (
        dictionary("es", "en", {"banco": "bank"}),
        dictionary(language, "en", {cognate: "bank", other: "bank"}),
    )
    found = induced(*names, target=language, threshold=0)
    assert found["banco", cognate] > found["banco", other] + 0.03


def test_a_pair_found_by_spelling_alone_says_so():
    spanish = dictionary("es", "en", SPANISH | {"universidad": "university", "sol": "sun"})
    portuguese = dictionary("pt", "en", PORTUGUESE | {"universidade": "college", "sal": "salt"})
    found = induced(spanish, portuguese, threshold=0)
    assert ("sol", "sal") not in found
    assert found["universidad", "universidade"] > ranker.DEFAULT_THRESHOLD
    (translation,) = lmfpub.lookup("universidad", target="pt")[0].translations
    assert translation.evidence.spelling_only
    assert translation.evidence.pivots == ()
    assert "by spelling alone" in run("lookup", "universidad").stdout
    assert "+ the spellings are 96% alike" in run("lookup", "universidad", "--explain").stdout


def test_a_second_pivot_language_settles_what_one_cannot():
    names = [
        dictionary("es", "en", {"muelle": "spring"}),
        dictionary("fi", "en", {"jousi": "spring", "kevät": "spring"}),
    ]
    alone = induced(*names, target="fi", threshold=0)
    names += [
        dictionary("es", "fr", {"muelle": "ressort"}),
        dictionary("fi", "fr", {"jousi": "ressort", "kevät": "printemps"}),
    ]
    both = induced(*names, target="fi", threshold=0)
    assert abs(alone["muelle", "jousi"] - alone["muelle", "kevät"]) < 0.2
    assert both["muelle", "jousi"] > both["muelle", "kevät"] + 0.4


def test_parts_of_speech_that_clash_count_against_a_pair():
    add("one", "es", "en", [("lata", "can", "n")])
    add("two", "fi", "en", [("tölkki", "can", "n"), ("voida", "can", "v")])
    found = induced("one", "two", target="fi", threshold=0)
    assert found["lata", "tölkki"] > 0.5 > found["lata", "voida"]
    assert reasons("lata", "voida")["part-of-speech"].weight < 0


def test_pivots_meet_whatever_their_case_hyphens_and_markers():
    names = (
        dictionary("es", "en", {"volante": "Steering-wheel", "correr": "to run"}),
        dictionary("fi", "en", {"ratti": "steering wheel", "juosta": "run"}),
    )
    assert set(induced(*names, target="fi")) == {("volante", "ratti"), ("correr", "juosta")}


def test_a_pair_is_no_surer_than_its_links():
    add("two", "en", "pt", [("dog", "cão")])
    found = [
        induced(
            add("one", "es", "en", [("perro", "dog", sure)], replace=True).dataset.name,
            "two",
            threshold=0,
        )
        for sure in (1.0, 0.5)
    ]
    assert found[1]["perro", "cão"] == pytest.approx(found[0]["perro", "cão"] / 2, abs=1e-4)


def test_words_of_signs_alone_do_not_look_alike():
    names = (
        dictionary("es", "en", {"¿?¿?": "what", "!!!!": "oh"}),
        dictionary("pt", "en", {"????": "what", "....": "pause"}),
    )
    induced(*names, threshold=0)
    assert [row[:2] for row in table("new")] == [["¿?¿?", "????"]]


@given(links, links, st.randoms())
def test_neither_direction_nor_order_changes_a_probability(left, right, random):
    assume({pivot for _, pivot in left} & {pivot for _, pivot in right})
    graph = graph_of(left, right)
    found = scored(ranker.rank(graph))
    assert set(found) == {(a, c) for a, one in left for c, other in right if one == other}
    assert all(0 <= chance <= 1 for chance in found.values())
    assert {
        pair[::-1]: chance for pair, chance in scored(ranker.rank(graph.reversed())).items()
    } == found
    assert scored(ranker.rank(graph_of(random.sample(left, len(left)), right[::-1]))) == found


def test_a_busy_pivot_gives_each_word_a_bounded_number_of_doubtful_candidates():
    left, right = ([(f"{start}{n}", "thing") for n in range(300)] for start in ("a", "zzz"))
    found = scored(ranker.rank(graph_of([*left, ("a7", "rare")], [*right, ("zzz299", "rare")])))
    assert len(found) == 300 * survey.MOST_CANDIDATES_FOR_A_WORD
    assert max(found, key=found.get) == ("a7", "zzz299")
    assert sum(chance > ranker.DEFAULT_THRESHOLD for chance in found.values()) < 300


@pytest.fixture(scope="module")
def features():
    found = survey.take_survey(graph_of(listed(SPANISH), listed(PORTUGUESE)))
    first = measure(found)
    return first, first | in_context(found, MODEL["first"].probabilities(first))


def test_the_shipped_model_is_for_the_features_that_are_measured(features):
    """If this fails, run `python -m training`."""
    assert [network.features for network in MODEL.values()] == [list(some) for some in features]
    stems = {name.partition(".")[0] for name in features[1]}
    assert set(" ".join(explaining.GROUPS.values()).split()) <= stems


def test_the_contributions_add_up_to_the_change_in_log_odds(features):
    network = MODEL["second"]
    average = {
        name: np.array([mean]) for name, mean in zip(network.features, network.means, strict=True)
    }
    odds = [np.log(p / (1 - p)) for p in map(network.probabilities, (features[1], average))]
    shares = network.contributions(network.inputs(features[1], slice(None)))
    assert shares.sum(axis=1) == pytest.approx(odds[0] - odds[1], abs=0.5)


def test_training_recovers_known_probabilities():
    random = np.random.default_rng(0)
    sides = {
        f"x.{side}": random.normal(size=60_000).astype(np.float32) for side in ("source", "target")
    }
    truth = 1 / (1 + np.exp(-(sides["x.source"] + sides["x.target"] - 1)))
    network = fit([Examples(sides, random.random(len(truth)) < truth)], (8, 8))
    assert abs(network.probabilities(sides) - truth).mean() < 0.02


def test_no_language_pair_of_the_benchmarks_golds_is_trained_on(reference):
    cases = [path.name.split("-") for path in (reference / "bench/pivot").glob("*-*-*")]
    judged = {languages(f"{source}-{target}") for source, _, target in cases}
    trained = {
        languages(package) for triple in triples() for package in triple.inputs + triple.gold
    }
    assert len(judged) >= 6
    assert judged & trained == set()


@given(st.lists(st.tuples(st.integers(0, 3), st.sampled_from([0, 0.25, 0.5, 1])), min_size=1))
def test_rivals_and_ranks_agree_with_their_definitions(items):
    groups, values = (np.array(column) for column in zip(*items, strict=True))
    others = [
        [(at, v) for at, (g, v) in enumerate(items) if g == group and at != own]
        for own, group in enumerate(groups)
    ]
    assert matrices.best_rivals(groups, values * 1.0).tolist() == [
        max((v for _, v in some), default=0) for some in others
    ]
    assert matrices.ranks(groups, values).tolist() == [
        sum((-v, at) < (-values[own], own) for at, v in some) for own, some in enumerate(others)
    ]
