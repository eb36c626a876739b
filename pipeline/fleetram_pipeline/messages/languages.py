"""Which language is spoken: on the terminal, and in a report."""

import locale
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Column
from fleetram_schemas.message import LANGUAGES, OR, Message, Surface, in_language, joined


def language(lang: str) -> str:
    if lang not in LANGUAGES:
        raise FleetramError(
            Message("There is no language {lang!r}. Choose {languages}.", lang=lang, languages=joined(OR, LANGUAGES))
        )
    return lang


def terminal_language() -> str:
    """That of FLEETRAM_LANG, else the system's. English stands in for any that we lack."""
    variables = ("FLEETRAM_LANG", "LC_ALL", "LC_MESSAGES", "LANG")
    name = next(filter(None, map(os.environ.get, variables)), None) or _windows_language()
    code = name.strip().lower()[:2]
    # Konkani's code starts as Korean's does.
    return code if code in LANGUAGES and not name.lower().startswith("kok") else LANGUAGES[0]


def _windows_language() -> str:
    if sys.platform != "win32":
        return ""
    import ctypes

    return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")


def spoken(message: object) -> str:
    """A message, or our own error, in the terminal's language."""
    return in_language(message, terminal_language())


@dataclass(frozen=True)
class Voice:
    """Says things in one language, for a page or a table whose language is already known."""

    lang: str
    surface: Surface = "terminal"

    def __call__(self, english: str, /, **values: Any) -> str:
        """As a Message."""
        return self.say(Message(english, **values))

    def say(self, message: object) -> str:
        return in_language(message, self.lang, self.surface)

    def title(self, column: Column) -> str:
        return column.title(self.lang)

    def name(self, row: Mapping[str, Any]) -> str:
        """Of an equipment or a part; empty if it has none."""
        return self.say(Message.of(row["name"] or row["name_ko"] or "", row["name_ko"]))
