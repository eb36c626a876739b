"""What a user is told, written in every language at once so that none can be forgotten."""

from collections.abc import Iterable
from typing import Literal, Self, get_args

Language = Literal["en", "ko"]
LANGUAGES: tuple[Language, ...] = get_args(Language)


class Message(str):
    """As a string it is the English, which is what JSON, CSV and `str(error)` carry.

    An f-string or a `+` keeps only the English. To build on a message, write both again, with `korean(part)`.
    """

    korean: str

    def __new__(cls, english: str, korean: str) -> Self:
        message = super().__new__(cls, english)
        message.korean = korean
        return message

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return str(self), self.korean


def korean(part: object) -> str:
    """The Korean of a message or of our own error. Anything else, such as a file's name, is the same in both."""
    return getattr(part, "korean", None) or str(part)


def in_language(part: object, lang: str) -> str:
    return korean(part) if lang == "ko" else str(part)


def joined(separator: str, parts: Iterable[object]) -> Message:
    listed = list(parts)
    return Message(separator.join(map(str, listed)), korean(separator).join(map(korean, listed)))
