"""Model-written news in English and Japanese, put together from frames, names and terms."""

import json
from datetime import date, timedelta
from random import Random

import lmfpub
from tests.support import write

TERMS = dict(
    pair.split("=")
    for pair in [
        "earthquake=地震",
        "hospital=病院",
        "election=選挙",
        "airport=空港",
        "museum=博物館",
        "budget=予算",
        "vaccine=ワクチン",
        "railway=鉄道",
        "typhoon=台風",
        "library=図書館",
        "volcano=火山",
        "factory=工場",
        "nuclear reactor=原子炉",
        "climate change=気候変動",
        "artificial intelligence=人工知能",
        "stock market=株式市場",
        "satellite=衛星",
        "tariff=関税",
        "pension=年金",
        "refugee=難民",
    ]
)
PLACES = dict(
    pair.split("=")
    for pair in [
        "New York=ニューヨーク",
        "London=ロンドン",
        "Madrid=マドリード",
        "Toronto=トロント",
        "Singapore=シンガポール",
        "Amsterdam=アムステルダム",
        "Istanbul=イスタンブール",
        "Boston=ボストン",
        "Helsinki=ヘルシンキ",
        "Lisbon=リスボン",
        "Manila=マニラ",
        "Nairobi=ナイロビ",
    ]
)
FRAMES = [
    ("Officials in {p} discussed the {t} for {n} minutes.", "{p}の当局者は{t}について{n}分間話し合った。"),
    ("About {n} people asked questions about the {t}.", "約{n}人が{t}について質問した。"),
    ("A report on the {t} has {n} pages.", "{t}に関する報告書は{n}ページある。"),
    ("The mayor of {p} wrote a letter about the {t}.", "{p}の市長は{t}について手紙を書いた。"),
    ("Students from {p} studied the {t} for {n} days.", "{p}の学生は{t}を{n}日間研究した。"),
    ("A newspaper printed {n} photographs of the {t}.", "新聞は{t}の写真を{n}枚掲載した。"),
    ("Nobody in {p} expected such a debate on the {t}.", "{p}では誰も{t}をめぐる議論を予想しなかった。"),
    ("Experts gave {n} lectures to explain the {t}.", "専門家は{t}を説明するために{n}回講演した。"),
    ("Television showed the {t} to {n} families in {p}.", "テレビは{p}の{n}家族に{t}を見せた。"),
    ("The police collected {n} documents on the {t}.", "警察は{t}の文書を{n}件集めた。"),
]  # fmt: skip
TITLE = ("{p}: news of the {t}", "{p}の{t}のニュース")
FIRST_DAY = date(2024, 3, 1)


def story(number):
    """An article and its translation."""
    facts, wording = Random(number), Random(number)
    terms, places = facts.sample(sorted(TERMS), 3), facts.sample(sorted(PLACES), 2)
    numbers = facts.sample(range(11, 990), 3)
    sides = [], []
    for frames in [TITLE, *wording.sample(FRAMES, 7)]:
        term, place, n = wording.choice(terms), wording.choice(places), wording.choice(numbers)
        sides[0].append(frames[0].format(t=term, p=place, n=n))
        sides[1].append(frames[1].format(t=TERMS[term], p=PLACES[place], n=n))
    day = (FIRST_DAY + timedelta(number)).isoformat()
    return [
        {"id": f"{language}{number}", "date": day, "title": side[0], "text": space.join(side[1:])}
        for language, side, space in zip(("en", "ja"), sides, (" ", ""), strict=True)
    ]


def announcement(number):
    """One of a series of notices that differ in a few words, with program code in both languages."""
    random = Random(number)
    version, checksum = (
        f"{2 + number // 20}.{number // 5 % 4}.{number % 5}",
        f"{random.getrandbits(96):x}",
    )
    first, second = random.sample(sorted(TERMS)[:12], 2)
    code = f"gem install quartz --version {version}\nquartz server start --port 8080\nSHA256 {checksum}"
    english = (
        f"We are pleased to announce the release of Quartz {version}.\n"
        f"This release improves the data on the {first}.\n"
        f"A fault in the chart of the {second} was repaired.\n"
        "All users should download the package and read the manual soon.\n"
        f"{code}\nMany thanks to every developer who helped the Quartz team with this work.\n"
        "Copying this page without written permission is forbidden."
    )
    japanese = (
        f"Quartz {version} の公開をお知らせします。\nこの版は{TERMS[first]}のデータを改善します。\n"
        f"{TERMS[second]}の図表の不具合を修正しました。\n"
        "すべての利用者は早めにパッケージを入手して説明書を読んでください。\n"
        f"{code}\nこの作業で Quartz チームを助けた開発者の皆様に感謝します。\n"
        "書面の許可なくこのページを複製することを禁じます。"
    )
    titles = f"Quartz {version} released", f"Quartz {version} リリース"
    return [
        {"id": f"{language}{number}", "date": None, "title": title, "text": text}
        for language, title, text in zip(("en", "ja"), titles, (english, japanese), strict=True)
    ]


def save(name, records):
    return write(name, "".join(json.dumps(one, ensure_ascii=False) + "\n" for one in records))


def collect(english, japanese, name="news", **options):
    for language, records in (("en", english), ("ja", japanese)):
        lmfpub.articles(save(f"{language}.jsonl", records), name=name, language=language, **options)


def collect_stories(count=40, **options):
    collect(*zip(*map(story, range(count)), strict=True), **options)
