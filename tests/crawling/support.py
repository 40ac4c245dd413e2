import json
from pathlib import Path

import lmfpub


def crawl(site, *paths, **options):
    return lmfpub.crawl(
        [site.url + path for path in paths or ["/"]], **{"name": "news", "delay": 0} | options
    )


def kept(site=None, name="news"):
    """The articles of a collection, by their paths or ids."""
    lmfpub.articles(name=name, output="kept.jsonl")
    records = map(json.loads, Path("kept.jsonl").read_text("utf-8").splitlines())
    return {one["id"].removeprefix(site.url if site else ""): one for one in records}


def reasons(harvest, site):
    """Why each path was skipped."""
    return {
        place.text.removeprefix(site.url): one.reason
        for one in harvest.skipped
        for place in one.places
    }
