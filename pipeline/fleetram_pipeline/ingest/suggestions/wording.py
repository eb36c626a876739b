"""The senses of the words within a header, such as `OCCR_DTM`, `StartTS` or `고장발생일`."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

Senses = frozenset[str]
"""Those of one word. Empty if it is unknown."""

_TOKEN = re.compile(r"[가-힣]+|[A-ZÄÖÜ]+(?![a-zäöüß])|[A-ZÄÖÜ]?[a-zäöüß]+|[^\W\d_]+")
_PHRASES = {
    r"out.?(?:of.?)?service|out.?of.?order|off.?(?:road|hire|line)|(?<![a-z])(?:oos|vor|aog)(?![a-z])": " down ",
    r"plant.?(?:no|number|id)(?![a-z])": " asset no ",
    "#": " no ",
    "[$£€₩]": " cost ",
}
"""What several words, or a sign, say together."""
_LONGEST = 80
_SHORT_PIECES = ("wo", "po", "id", "no", "dt", "cd", "nm", "pm", "eq")
_LABELS = frozenset(("id", "name", "filler"))


@dataclass(frozen=True)
class Wording:
    words: tuple[Senses, ...]

    def has(self, *senses: str) -> bool:
        return any(not word.isdisjoint(senses) for word in self.words)

    def has_only(self, *senses: str) -> bool:
        return all(not word.isdisjoint({*senses, "filler"}) for word in self.words)

    def knows_only(self, *senses: str) -> bool:
        """As `has_only`, but unknown words may stand among them."""
        return Wording(tuple(filter(None, self.words))).has_only(*senses)

    def names(self, *things: str, also: tuple[str, ...] = ()) -> float:
        """1 if it names the thing and no more, as `Fleet No` does. Less after an unknown word. `Vessel type` is 0."""
        words = [word for word in self.words if not word.isdisjoint(things) or word.isdisjoint({*_LABELS, *also})]
        if not words or words[-1].isdisjoint(things) or any(word and word.isdisjoint(things) for word in words):
            return 0
        return 1 if all(words) else 0.7


@lru_cache(maxsize=1 << 12)
def wording_of(text: str) -> Wording:
    plain = unicodedata.normalize("NFKC", text[:_LONGEST])
    plain = re.sub(r"\b([A-Za-z])[/.]([A-Za-z])\b", lambda found: (found[1] + found[2]).lower(), plain)
    for phrase, word in _PHRASES.items():
        plain = re.sub(phrase, word, plain, flags=re.IGNORECASE)
    return Wording(tuple(senses for token in _TOKEN.findall(plain) for senses in _words(token.lower())))


@cache
def _vocabulary() -> dict[str, Senses]:
    listed = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text(encoding="utf-8"))
    senses: dict[str, Senses] = {}
    for sense, words in listed.items():
        for word in words.split():
            senses[word] = senses.get(word, frozenset()) | {sense}
    return senses


def _senses(word: str) -> Senses:
    spellings = (word, *(f"{word[:end]}*" for end in range(3, len(word) + 1)))
    return frozenset(sense for spelling in spellings for sense in _vocabulary().get(spelling, ()))


def _words(token: str) -> list[Senses]:
    if "가" <= token[0] <= "힣":
        return _korean(token)
    return [_senses(token)] if token in _vocabulary() else _pieces(token) or [_senses(token)]


def _pieces(token: str) -> list[Senses]:
    """`WONUM` and `REPORTDATE`, if all of it is known words."""
    for end in range(len(token), 1, -1):
        piece, rest = token[:end], token[end:]
        is_word = piece in _vocabulary() or f"{piece}*" in _vocabulary()
        if is_word and (end > 2 or piece in _SHORT_PIECES) and (not rest or (others := _pieces(rest))):
            return [_senses(piece), *(others if rest else ())]
    return []


def _korean(token: str) -> list[Senses]:
    """The longest known word at each place. One syllable counts only at the end, as in `완료일`."""
    words: list[Senses] = []
    while token:
        known = (end for end in range(len(token), 0, -1) if token[:end] in _vocabulary())
        end = next((end for end in known if end > 1 or len(token) == 1), 0)
        if end or not words or words[-1]:
            words.append(_vocabulary()[token[:end]] if end else frozenset())
        token = token[end or 1 :]
    return words
