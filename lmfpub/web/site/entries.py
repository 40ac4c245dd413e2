"""An entry, arranged for reading."""

from collections import defaultdict
from typing import Literal, NamedTuple

from msgspec.structs import replace

from lmfpub.model import Dataset, Entry, Sense, Translation
from lmfpub.release.site import Manifest

Kind = Literal["imported", "machine-made", "reviewed"]

_SHOWN_IN_SHORT = 8


class Offer(NamedTuple):
    """A translation, with what stands behind it."""

    translation: Translation
    kind: Kind
    dataset: Dataset | None

    @property
    def rank(self) -> tuple[float, bool]:
        return -self.translation.confidence, self.kind != "reviewed"


class Item(NamedTuple):
    """A sense, with its translations into one language."""

    sense: Sense
    offers: list[Offer]
    dataset: Dataset | None


def offers(sense: Sense, release: Manifest) -> list[Offer]:
    dataset = next((one for one in release.datasets if one.name == sense.dataset), None)
    usual: Kind = (
        "imported" if dataset is None or dataset.provenance.method == "import" else "machine-made"
    )
    found = (
        Offer(_seen_from(sense, one), "reviewed" if one.reviewed else usual, dataset)
        for one in sense.translations
    )
    return sorted(found, key=lambda one: one.rank)


def by_language(entry: Entry, release: Manifest) -> dict[str, list[Item]]:
    """The senses that are no place in a set, surest first. Those with no translation are under "".

    A dictionary that is read backwards has a sense for each word, which become one.
    """
    found: dict[str, list[Item]] = defaultdict(list)
    backwards: dict[tuple[str, str], dict[object, Offer]] = defaultdict(dict)
    for sense in (one for one in entry.senses if not one.translation_set):
        own = offers(sense, release)
        dataset = next((one for one in release.datasets if one.name == sense.dataset), None)
        for language in dict.fromkeys(one.translation.target.language for one in own) or [""]:
            some = [one for one in own if one.translation.target.language == language]
            if (
                sense.reverse
                and not some[0].translation.evidence
                and some[0].translation.confidence == 1
            ):
                backwards[language, sense.dataset].setdefault(
                    some[0].translation.target.word, some[0]
                )
            else:
                found[language].append(Item(sense, some, dataset))
    for (language, name), words in backwards.items():
        merged = sorted(
            words.values(), key=lambda one: (one.rank, one.translation.target.lemma.count(" "))
        )
        found[language].append(Item(Sense(dataset=name, reverse=True), merged, merged[0].dataset))
    for language, items in found.items():
        items.sort(key=lambda item: item.offers[0].rank if language else (0, False))
    return dict(
        sorted(
            found.items(),
            key=lambda one: (
                one[0] != "",
                min((o.rank for i in one[1] for o in i.offers), default=(0, False)),
                one[0],
            ),
        )
    )


def all_offers(entry: Entry, release: Manifest) -> list[Offer]:
    """Each word once, surest first."""
    found: dict[object, Offer] = {}
    for offer in sorted(
        (one for sense in entry.senses for one in offers(sense, release)), key=lambda one: one.rank
    ):
        found.setdefault(offer.translation.target.word, offer)
    return list(found.values())


def best_translations(entry: Entry, release: Manifest) -> dict[str, list[Offer]]:
    found: dict[str, dict[str, Offer]] = defaultdict(dict)
    for offer in all_offers(entry, release):
        target = offer.translation.target
        found[target.language].setdefault(target.lemma, offer)
    return {language: list(words.values())[:_SHOWN_IN_SHORT] for language, words in found.items()}


def _seen_from(sense: Sense, translation: Translation) -> Translation:
    """Evidence is stored from the side of the dataset's headword."""
    evidence = translation.evidence
    if not (sense.reverse and evidence):
        return translation
    turned = replace(
        evidence, source_pivots=evidence.target_pivots, target_pivots=evidence.source_pivots
    )
    return replace(translation, evidence=turned)
