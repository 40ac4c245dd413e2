"""Refuses SERVICE, with which a query would make Oxigraph send requests to any address.

Searching the text for the keyword takes a second SPARQL tokeniser, and any difference between it
and Oxigraph's is a hole. So Oxigraph's own parser decides. The letters "service" are misspelled
wherever they occur. In a string, an IRI, a comment or a name, that leaves the query well formed;
as a keyword it does not. A query is run only if its misspelled twin parses.
"""

import re
import secrets

from pyoxigraph import Store

from lmfpub.errors import QueryError
from lmfpub.namespaces import PREFIXES


def _spelled(letters: str) -> str:
    """A pattern for the letters in either case, any of them written as a \\u escape."""
    return "".join(rf"(?:{c}|\\u0+(?:{ord(c):x}|{ord(c.upper()):x}))" for c in letters)


_MIDDLE_OF_SERVICE = re.compile(f"{_spelled('serv')}(?={_spelled('ice')})", re.I)
# Only to word the refusal: what is left of a query without its strings, IRIs, comments and names.
_NOT_KEYWORDS = re.compile(r"\"[^\"\n]*\"|'[^'\n]*'|<[^<>\s]*>|#.*|[?$:]\w+")


def refuse_service(query: str, base_iri: str) -> None:
    """Raise `QueryError` if the query may use SERVICE."""
    if "\\" not in query and "serv" not in query.casefold():
        return
    # Unguessable, so that the query cannot declare a prefix that only its twin uses.
    twin, changes = _MIDDLE_OF_SERVICE.subn(rf"\g<0>{secrets.randbelow(10**12)}", query)
    if not changes:
        return
    try:
        Store().query(twin, base_iri=base_iri, prefixes=PREFIXES)
    except SyntaxError as error:
        if _MIDDLE_OF_SERVICE.search(_NOT_KEYWORDS.sub(" ", query)):
            raise QueryError(
                "SERVICE is not allowed: this endpoint answers from its own lexicon only."
            ) from None
        raise error
