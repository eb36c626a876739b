"""Bring the Korean catalogue up to date with the source, compile it, and list what is left to translate."""

import ast
import io
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from string import Formatter

import jinja2
from babel.messages import Catalog, mofile, pofile

from fleetram.workbench.recipes import recipes
from fleetram_schemas.findings import FINDINGS
from fleetram_schemas.message import LOCALE

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = (ROOT / "fleetram", *(ROOT / name / f"fleetram_{name}" for name in ("flows", "pipeline", "schemas")))
PO = LOCALE / "ko" / "LC_MESSAGES" / "fleetram.po"
MO = PO.with_suffix(".mo")
_TELLERS = ("Message", "t", "voice", "described", "unfilled")


@dataclass(frozen=True)
class Use:
    file: str
    english: str
    context: str = ""
    values: frozenset[str] | None = None
    """The names that the call gives. None if they are not known until it runs."""
    f_string: str = ""


def placeholders(text: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def in_python(source: str, file: str) -> Iterator[Use]:
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(_, name), [ast.JoinedStr() as text, *_]) if name in _TELLERS:
                yield Use(file, "", f_string=ast.unparse(text))
            case ast.Call(ast.Name(name) | ast.Attribute(_, name), [ast.Constant(str(english)), *_], keywords):
                if name in _TELLERS:
                    given = {keyword.arg: keyword.value for keyword in keywords}
                    context = ast.literal_eval(given.pop("context", "''"))
                    yield Use(file, english, context, None if None in given or name == "unfilled" else frozenset(given))


def in_template(source: str, file: str) -> Iterator[Use]:
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if getattr(call.node, "name", None) == "t":
            given = {keyword.key: keyword.value for keyword in call.kwargs}
            context = given.pop("context").as_const() if "context" in given else ""
            [english] = call.args
            yield Use(file, english.as_const(), context, frozenset(given))


def uses() -> Iterator[Use]:
    for package in PACKAGES:
        for pattern, read in (("*.py", in_python), ("*.html", in_template)):
            for path in sorted(package.rglob(pattern), key=Path.as_posix):
                yield from read(path.read_text(encoding="utf-8"), path.relative_to(package.parent).as_posix())
    for finding in FINDINGS.values():
        yield from (Use("fleetram_schemas/findings", english) for english in (finding.message, finding.advice))
    for recipe in recipes():
        yield from (Use("docs/recipes.md", str(english)) for english in (recipe.title, recipe.note))


def read_catalogue() -> Catalog:
    with PO.open("rb") as file:
        return pofile.read_po(file, abort_invalid=True)


def updated(old: Catalog, found: list[Use]) -> Catalog:
    """A message with no words, such as "{file}: {cause}", needs no translation unless it is given a context."""
    files = defaultdict(set)
    for use in found:
        if use.context or re.search("[A-Za-z]", "".join(text for text, *_ in Formatter().parse(use.english))):
            files[use.english, use.context or None].add(use.file)
    new = Catalog(header_comment=old.header_comment, fuzzy=False)
    new.mime_headers = old.mime_headers
    for (english, context), places in sorted(
        files.items(), key=lambda item: (min(item[1]), item[0][0], item[0][1] or "")
    ):
        message = new.add(english, "", [(file, None) for file in sorted(places)], context=context)
        # Babel guesses at formats, and takes "90% of" for one. `faults` checks the placeholders.
        message.flags.clear()
        if known := old.get(english, context):
            message.string, message.user_comments = known.string, known.user_comments
            message.flags |= known.flags & {"fuzzy"}
    return new


def faults(catalogue: Catalog, found: list[Use]) -> Iterator[str]:
    for use in found:
        if use.f_string:
            yield f"{use.file}: an f-string cannot be translated: {use.f_string}"
        if use.values is not None and use.values != placeholders(use.english):
            yield f"{use.file}: {use.english!r} is given the values {sorted(use.values)}"
    current = updated(catalogue, found)
    for message in (message for message in current if message.id):
        if not message.string or message.fuzzy:
            yield f"No Korean: {message.id!r}"
        elif placeholders(message.string) != placeholders(message.id):
            yield f"The Korean has other placeholders: {message.id!r}"
    for message in catalogue:
        if message.id and not current.get(message.id, message.context):
            yield f"No longer in the source: {message.id!r} ({message.string})"


def compiled(catalogue: Catalog) -> bytes:
    content = io.BytesIO()
    mofile.write_mo(content, catalogue, use_fuzzy=False)
    return content.getvalue()


if __name__ == "__main__":
    found, before = list(uses()), read_catalogue()
    told = list(faults(before, found))
    with PO.open("wb") as po:
        pofile.write_po(po, updated(before, found), width=120, include_lineno=False)
    MO.write_bytes(compiled(read_catalogue()))
    sys.exit("\n".join(told) or None)
