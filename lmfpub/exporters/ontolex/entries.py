"""An entry as OntoLex-Lemon, in Turtle with one triple a line.

Oxigraph infers nothing, so what the ontology implies and queries rely on is written out:
`lexicalForm` beside `canonicalForm`, `isSenseOf` beside `sense`, `translatableAs` both ways.
"""

import re
from collections import defaultdict

from lmfpub.exporters.content import decimal
from lmfpub.exporters.ontolex.terms import literal, slug, string, word_path
from lmfpub.model import Entry, Feature, Form, Sense, TranslationSet
from lmfpub.text.languages import iso_639_3


class Lexicon:
    """Writes the entries of one language."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._iri = f"<lexicon/{language}>"
        code = iso_639_3(language)
        self._language_lines = f'  lime:language "{language}" ;\n'
        self._language_lines += f"  dct:language lexvo:{code} ;\n" if code else ""
        # A variant subtag stands before any extension or private-use part: ms-fonipa-x-riau.
        self._phonetic = re.sub(r"(?:-fonipa)?(?=-\w-|$)", "-fonipa", language, count=1)

    def heading(self) -> str:
        return (
            f"{self._iri} a lime:Lexicon ;\n{self._language_lines}"
            "  lime:linguisticCatalog <http://www.lexinfo.net/ontology/2.0/lexinfo> .\n"
            f"<lexicon> void:subset {self._iri} .\n\n"
        )

    def entry(self, entry: Entry) -> str:
        iri = "<entry/" + word_path(entry)
        lines = f"{iri}> a ontolex:LexicalEntry ;\n{self._language_lines}"
        if entry.pos:
            lines += f"  lexinfo:partOfSpeech lexinfo:{entry.pos} ;\n"
        if entry.features:
            lines += _features(entry.features)
        nodes = self._form(f"{iri}#form>", entry.lemma, entry.pronunciations, ())
        for form in _one_for_each_spelling(entry.forms) if entry.forms else ():
            node = f"{iri}#form-{slug(form.written)}>"
            lines += f"  ontolex:otherForm {node} ;\n  ontolex:lexicalForm {node} ;\n"
            nodes += self._form(node, form.written, form.pronunciations, form.features)
        translatable: dict[str, None] = {}
        for sense in entry.senses:
            paths = [word_path(translation.target) for translation in sense.translations]
            translatable.update(dict.fromkeys(paths))
            lines += f"  ontolex:sense {iri}#sense-{sense.key}> ;\n"
            if sense.translation_set:
                lines += f"  ontolex:evokes <set/{sense.key}> ;\n"
                nodes += _membership(iri, sense)
            else:
                nodes += _sense(iri, sense, paths)
        for path in translatable:
            lines += f"  vartrans:translatableAs <entry/{path}> ;\n"
        return (
            f"{lines}  ontolex:canonicalForm {iri}#form> ;\n  ontolex:lexicalForm {iri}#form> .\n"
            f"{nodes}{self._iri} lime:entry {iri}> .\n\n"
        )

    def _form(
        self, node: str, written: str, sounds: tuple[str, ...], features: tuple[Feature, ...]
    ) -> str:
        lines = f"{node} a ontolex:Form ;\n{_features(features) if features else ''}"
        for sound in sounds:
            lines += f"  ontolex:phoneticRep {string(sound)}@{self._phonetic} ;\n"
        return f"{lines}  ontolex:writtenRep {string(written)}@{self._language} .\n"


def concept(found: TranslationSet) -> str:
    """A translation set, with the senses and entries of its members."""
    lines = f"<set/{found.key}> a ontolex:LexicalConcept ;\n"
    for path in map(word_path, found.members):
        lines += f"  ontolex:lexicalizedSense <entry/{path}#sense-{found.key}> ;\n"
        lines += f"  ontolex:isEvokedBy <entry/{path}> ;\n"
    return f"{lines}  skos:inScheme <dataset/{slug(found.dataset)}> .\n\n"


def _membership(entry: str, sense: Sense) -> str:
    return (
        f"{entry}#sense-{sense.key}> a ontolex:LexicalSense ;\n"
        f"  ontolex:isLexicalizedSenseOf <set/{sense.key}> ;\n"
        f"  lexinfo:confidence {decimal(sense.score)} ;\n  ontolex:isSenseOf {entry}> .\n"
    )


def _sense(entry: str, sense: Sense, target_paths: list[str]) -> str:
    """`entry` is the entry's IRI without its closing bracket."""
    key, node = sense.key, f"{entry}#sense-{sense.key}>"
    lines, nodes = f"{node} a ontolex:LexicalSense ;\n", ""
    if sense.labels or sense.definitions or sense.examples:
        lines_of_texts, nodes = _texts(entry, sense)
        lines += lines_of_texts
    lines += f"  ontolex:isSenseOf {entry}> .\n{nodes}"
    if sense.reverse:
        return lines
    for translation, path in zip(sense.translations, target_paths, strict=True):
        link = f"{entry}#translation-{key}/{path}>"
        lines += f"{link} a vartrans:Translation ;\n"
        if evidence := translation.evidence:
            lines += "".join([f"  lmfpub:pivot {literal(pivot)} ;\n" for pivot in evidence.pivots])
            lines += "  lmfpub:spellingOnly true ;\n" if evidence.spelling_only else ""
        if translation.reviewed:
            lines += "  lmfpub:reviewed true ;\n"
        lines += (
            f"  vartrans:source {node} ;\n  vartrans:target <entry/{path}#sense-{key}> ;\n"
            f"  lexinfo:translationConfidence {decimal(translation.confidence)} .\n"
            f"<dataset/{slug(sense.dataset)}> vartrans:trans {link} .\n"
        )
    return lines


def _texts(entry: str, sense: Sense) -> tuple[str, str]:
    """The sense's links to its definitions, examples and labels, and the nodes that hold them."""
    examples = [(example.text, *example.translations) for example in sense.examples]
    kinds = (
        ("skos:definition", [[literal(text)] for text in sense.definitions]),
        ("skos:example", [list(dict.fromkeys(map(literal, texts))) for texts in examples]),
        ("ontolex:usage", [[string(label)] for label in sense.labels]),
    )
    links = nodes = ""
    for predicate, found in kinds:
        for number, values in enumerate(found, 1):
            node = f"{entry}#{predicate.partition(':')[2]}-{sense.key}-{number}>"
            links += f"  {predicate} {node} ;\n"
            nodes += "".join(f"{node} rdf:value {value} .\n" for value in values)
    return links, nodes


def _features(features: tuple[Feature, ...]) -> str:
    return "".join([f"  lexinfo:{name} lexinfo:{value} ;\n" for name, value in features])


def _one_for_each_spelling(forms: tuple[Form, ...]) -> list[Form]:
    """A form's IRI comes from its spelling, so forms that are spelled alike become one."""
    alike: dict[str, list[Form]] = defaultdict(list)
    for form in forms:
        alike[form.written].append(form)
    return [
        Form(
            written,
            tuple(dict.fromkeys(sound for form in same for sound in form.pronunciations)),
            tuple(dict.fromkeys(feature for form in same for feature in form.features)),
        )
        for written, same in alike.items()
    ]
