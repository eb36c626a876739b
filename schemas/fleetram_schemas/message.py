"""What a user is told. The source has the English, and `locale/ko/LC_MESSAGES/fleetram.po` has all the Korean."""

import gettext
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any, Literal, Self, get_args

Language = Literal["en", "ko"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
Surface = Literal["terminal", "workbench"]
LOCALE = Path(__file__).with_name("locale")


class Message(str):
    """`Message("{file} is empty.", file=name)`. As a string it is the English, which JSON and `str(error)` carry.

    An f-string or a `+` keeps only the English. To build on a message, give it to another as a value.
    `context` tells apart two messages whose English is the same.
    """

    _say: Callable[[str, Surface], str]

    def __new__(cls, english: str, /, context: str = "", **values: object) -> Self:
        # An error is not kept, since its traceback may hold a file open.
        kept = {
            name: as_message(value) if isinstance(value, BaseException) else value for name, value in values.items()
        }

        def say(lang: str, surface: Surface) -> str:
            said = {name: part._say(lang, surface) for name, part in kept.items() if isinstance(part, Message)}
            return _translated(english, context, lang).format_map(kept | said)

        return cls.said_by(say)

    @classmethod
    def said_by(cls, say: Callable[[str, Surface], str]) -> Self:
        message = str.__new__(cls, say(LANGUAGES[0], "terminal"))
        message._say = say
        return message

    @classmethod
    def of(cls, english: str, korean: str | None = None) -> Self:
        """Text that is not the catalogue's: a name from the schemas or the records, or a message that was stored."""
        return cls.said_by(lambda lang, _: str(korean if lang == "ko" and korean else english))

    @property
    def korean(self) -> str:
        return self._say("ko", "terminal")

    def __reduce__(self) -> tuple[Any, ...]:
        return Message.of, (str(self), self.korean)

    def __deepcopy__(self, memo: object) -> Self:
        return self


@cache
def _catalogue(lang: str) -> gettext.NullTranslations:
    return gettext.translation("fleetram", LOCALE, [lang])


def _translated(english: str, context: str, lang: str) -> str:
    if lang == LANGUAGES[0] or not english:
        return english
    return _catalogue(lang).pgettext(context, english) if context else _catalogue(lang).gettext(english)


def unfilled(english: str) -> str:
    """Puts in the catalogue a message whose values come later: `Message(sentence, **values)`."""
    return english


def as_message(part: object) -> Message:
    """That of our own error. Anything else, such as a file's name, is the same in every language."""
    if isinstance(part, BaseException) and len(part.args) == 1 and isinstance(part.args[0], Message):
        return part.args[0]
    return part if isinstance(part, Message) else Message.of(str(part))


def in_language(part: object, lang: str, surface: Surface = "terminal") -> str:
    return as_message(part)._say(lang, surface)


def korean(part: object) -> str:
    return in_language(part, "ko")


def by_surface(terminal: Message, workbench: Message) -> Message:
    """A cure that names a command or a setting, and the same cure by the workbench's screens and buttons."""
    return Message.said_by(lambda *voice: (workbench if voice[1] == "workbench" else terminal)._say(*voice))


def joined(separator: str, parts: Iterable[object]) -> Message:
    between, *listed = map(as_message, (separator, *parts))
    return Message.said_by(lambda *voice: between._say(*voice).join(part._say(*voice) for part in listed))


def changed(part: object, change: Callable[[str], str]) -> Message:
    """With the same change made in every language."""
    message = as_message(part)
    return Message.said_by(lambda *voice: change(message._say(*voice)))


def indented(sentence: object) -> Message:
    return joined("", ("  ", sentence))


def without_stop(sentence: object) -> Message:
    return changed(sentence, lambda text: text.rstrip("."))


AND, OR = Message(" and "), Message(" or ")
"""For `joined`."""
