"""Web addresses in one spelling, and the hosts that a crawl may ask."""

import re
from collections.abc import Iterable
from urllib.parse import urljoin

from requests.utils import requote_uri
from urllib3.util import parse_url

from lmfpub.errors import InputError

MAX_ADDRESS = 2000

_USUAL_PORTS = {"http": 80, "https": 443}
# Parameters that say who is reading, and not what.
_TRACKING = re.compile(r"(?:utm_\w+|fbclid|gclid|msclkid|phpsessid|jsessionid)=", re.I)


def normalized(link: str, base: str = "") -> str | None:
    """The address that a link leads to; None unless it is plain http or https.

    It is parsed as the HTTP client will parse it, so the host that is checked is the one asked.
    """
    try:
        url = parse_url(urljoin(base, re.sub(r"[\t\r\n]", "", link.strip())))
    except ValueError:
        return None
    if url.scheme not in _USUAL_PORTS or not url.host or url.auth is not None:
        return None
    port = "" if url.port in (None, _USUAL_PORTS[url.scheme]) else f":{url.port}"
    path = re.sub(r"(?i);jsessionid=[^/]*", "", url.path or "/")
    query = "&".join(
        one for one in (url.query or "").split("&") if one and not _TRACKING.match(one)
    )
    address = f"{url.scheme}://{url.host}{port}{requote_uri(path + '?' * bool(query) + query)}"
    return address if len(address) <= MAX_ADDRESS else None


def checked_address(given: str) -> str:
    """An address that a user typed."""
    if address := normalized(given):
        return address
    if re.match(r"https?://[^/]*@", given, re.I):
        raise InputError("An address cannot hold a user name or a password. Leave them out.")
    bare = re.fullmatch(r"[\w-]+(?:\.[\w-]+)+(?::\d+)?(?:/.*)?", given)
    advice = f"Write https://{given}." if bare else "Only http and https are fetched."
    raise InputError(f"{given!r} is no web address. {advice}")


def host(address: str) -> str:
    """With its port, unless that is the usual one: http and https are then one host."""
    return address.split("/", 3)[2]


def origin(address: str) -> str:
    return "/".join(address.split("/", 3)[:3])


def hosts_of(addresses: Iterable[str], further: Iterable[str]) -> frozenset[str]:
    """Those of some addresses, and those that a user named with or without a scheme."""
    named = (checked_address(one if "://" in one else f"https://{one}") for one in further)
    return frozenset(map(host, [*addresses, *named]))
