"""The small downloads that describe a release, and the description of its endpoint."""

from collections.abc import Iterable

from lmfpub.exporters.content import Content
from lmfpub.exporters.ontolex import metadata
from lmfpub.exporters.ontolex.terms import string
from lmfpub.model import Dataset
from lmfpub.release.site import Download
from lmfpub.text.licenses import identifiers, is_custom, license_url

_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_RESULT_FORMATS = (
    "SPARQL_Results_JSON SPARQL_Results_XML SPARQL_Results_CSV SPARQL_Results_TSV "
    "Turtle N-Triples JSON-LD RDF_XML"
)


def void(
    content: Content, downloads: Iterable[Download], *, day: str, entries: int, triples: int
) -> str:
    """Turtle, without its prologue, that describes the release and where to get it."""
    facts = [
        ("dct:issued", metadata.date(day)),
        ("void:entities", str(entries)),
        ("void:triples", str(triples)),
        ("void:sparqlEndpoint", "<sparql>"),
        ("dcat:landingPage", f"<{content.base_iri}>"),
    ]
    blocks = []
    for download in downloads:
        url = f"<downloads/{download.name}>"
        node = f"<lexicon#{download.name}>"
        link, checksum_block = metadata.checksum(node, download.sha256)
        packed = [("dcat:compressFormat", f"<{_MEDIA_TYPES}application/gzip>")]
        about = [
            ("dct:title", string(download.description)),
            ("dcat:downloadURL", url),
            ("dcat:accessURL", url),
            ("dcat:mediaType", f"<{_MEDIA_TYPES}{download.media_type}>"),
            *(packed if download.name.endswith(".gz") else []),
            ("dcat:byteSize", f'"{download.size}"^^xsd:nonNegativeInteger'),
            link,
        ]
        blocks += [metadata.block(node, ["dcat:Distribution"], about), checksum_block]
        facts.append(("dcat:distribution", node))
        facts += [("void:dataDump", url)] if download.media_type == "text/turtle" else []
    service = [("dcat:endpointURL", "<sparql>"), ("dcat:servesDataset", metadata.LEXICON)]
    blocks.append(metadata.block("<lexicon#endpoint>", ["dcat:DataService"], service))
    return (
        metadata.description(content)
        + metadata.block(metadata.LEXICON, [], facts)
        + "".join(blocks)
    )


def service_description(base_iri: str) -> str:
    """The endpoint in the terms of SPARQL 1.1 Service Description, as Turtle."""
    formats = ", ".join(
        f"<http://www.w3.org/ns/formats/{name}>" for name in _RESULT_FORMATS.split()
    )
    return f"""{metadata.prologue(base_iri)}
        @prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
        <lexicon#endpoint> a sd:Service ; sd:endpoint <sparql> ;
            sd:supportedLanguage sd:SPARQL11Query ; sd:resultFormat {formats} ;
            sd:defaultDataset <sparql#dataset> .
        <sparql#dataset> a sd:Dataset ; sd:defaultGraph <lexicon> .
        <lexicon> a sd:Graph, void:Dataset .
    """


def licenses(content: Content) -> str:
    """A plain-text notice that credits every source and names its terms."""
    lines = [content.title, "", "This lexicon holds, or was derived from, the works below."]
    lines.append("Each keeps its own terms, and so does whatever was derived from it.")
    for source in _sources(content):
        lines += ["", f"{source.title} ({content.label(source)})"]
        lines.append(f"  Licence: {source.license or 'unknown'}")
        lines += [
            f"    {url}" for url in map(license_url, identifiers(source.license or "")) if url
        ]
        lines += [f"  Credit: {source.attribution}"] if source.attribution else []
        lines += [f"  Its own statement: {source.rights}"] if source.rights else []
        derived = _derived(content, source)
        lines += [f"  Derived from it: {derived}"] if derived else []
    return "\n".join(lines) + "\n"


def license_warnings(content: Content) -> list[str]:
    """A warning for each source whose terms cannot be looked up, or forbid what was done."""
    warnings = []
    for source in _sources(content):
        name, terms, derived = source.name, source.license, _derived(content, source)
        if terms is None or is_custom(terms):
            known = f"{terms}, which nobody can look up" if terms else "unknown"
            again = source.provenance.method if source.provenance.files else "import"
            remake = f", then make {derived} again" if derived else ""
            warnings.append(
                f"The licence of {name} is {known}. Check that you may publish it, and {again} it "
                f"again with --license and --replace{remake}."
            )
        elif derived and "-ND-" in terms:
            warnings.append(f"The licence of {name}, {terms}, forbids derived works: {derived}.")
    return warnings


def _derived(content: Content, source: Dataset) -> str:
    """The names of the published datasets that were made from this source."""
    return ", ".join(
        one.name for one in content.datasets if one != source and source in one.sources
    )


def _sources(content: Content) -> list[Dataset]:
    return [one for one in content.lineage if one.provenance.files or not one.provenance.inputs]
