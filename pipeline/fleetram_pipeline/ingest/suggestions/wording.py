"""The senses of the words within a header, such as `OCCR_DTM`, `StartTS` or `고장발생일`."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

Senses = frozenset[str]
"""Those of one word. Empty if it is unknown."""

_TOKEN = re.compile(r"[가-힣]+|[A-ZÄÖÜ]+(?![a-zäöüß])|[A-ZÄÖÜ]?[a-zäöüß]+|[^\W\d_]+")
_PHRASES = {
    r"out.?(?:of.?)?service|out.?of.?order|off.?(?:road|hire|line)|(?<![a-z])(?:oos|vor|aog)(?![a-z])": " failed ",
    r"(?<![a-z])u/s(?![a-z])|not.?available|tech.?log": " failed ",
    r"rec['’]d": " received ",
    r"how.?many|no\.? (?:off|used)": " qty ",
    r"(?:in.?)?service.?(?:hours|hrs)": " running hours ",
    r"in.?service": " inservice ",
    r"rolling.?stock|power.?unit|prime.?mover": " vehicle ",
    r"on.?(?:hand|board)": " onhand ",
    r"as.?(?:of|at)(?![a-z])": " date ",
    r"plant.?(?:no|number|id)(?![a-z])": " asset no ",
    "#": " no ",
    "[$£€₩]": " cost ",
}
"""What several words, or a sign, say together."""
_LONGEST = 80
_OF_CELLS = frozenset(("symptom", "gear"))
_SHORT_PIECES = ("wo", "po", "id", "no", "dt", "cd", "nm", "pm", "eq")
_ENDINGS = ("s", "es", "d", "ed", "ing")
_LAST_PIECES = ("date", "time", "number", "num", "code", "name", "type", "qty", "hours", "hrs")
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

    def names(self, *things: str, also: tuple[str, ...] = (), after: tuple[str, ...] = ()) -> float:
        """1 if it names the thing and no more, as `Fleet No` does. `Vessel type` is 0.

        Less after an unknown word, or one of `after`, as in `Requesting ship`.
        """
        words = [word for word in self.words if not word.isdisjoint(things) or word.isdisjoint({*_LABELS, *also})]
        others = [word for word in words if word.isdisjoint(things)]
        if not words or words[-1].isdisjoint(things) or any(word and word.isdisjoint(after) for word in others):
            return 0
        return 0.7 if others else 1


@lru_cache(maxsize=1 << 12)
def wording_of(text: str) -> Wording:
    plain = unicodedata.normalize("NFKC", text[:_LONGEST])
    for phrase, word in _PHRASES.items():
        plain = re.sub(phrase, word, plain, flags=re.IGNORECASE)
    plain = re.sub(r"\b([A-Za-z])[/.]([A-Za-z])\b", lambda found: (found[1] + found[2]).lower(), plain)
    return Wording(tuple(senses for token in _TOKEN.findall(plain) for senses in _words(token.lower())))


@lru_cache(maxsize=1 << 12)
def senses_in(cell: str) -> Senses:
    """Of a cell's words, as they are written: the letters of a code are no abbreviation."""
    tokens = map(str.lower, _TOKEN.findall(cell[:_LONGEST]))
    return frozenset().union(*(word for t in tokens for word in (_korean(t) if _is_korean(t) else [_senses(t)])))


@cache
def _listed() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text(encoding="utf-8"))


@cache
def _vocabulary() -> dict[str, Senses]:
    senses: dict[str, Senses] = {}
    for sense, words in _listed().items():
        for word in words.split() if sense != "stands_for" else ():
            senses[word] = senses.get(word, frozenset()) | {sense}
    return senses


def _senses(word: str) -> Senses:
    spellings = (word, *(f"{word[:end]}*" for end in range(3, len(word) + 1)))
    return frozenset(sense for spelling in spellings for sense in _vocabulary().get(spelling, ()))


def _is_korean(token: str) -> bool:
    return "가" <= token[0] <= "힣"


def _words(token: str) -> list[Senses]:
    if long := _listed()["stands_for"].get(token):
        return [_senses(word) for word in long.split()]
    words = _korean(token) if _is_korean(token) else _latin(token)
    return [word - _OF_CELLS for word in words]


def _latin(token: str) -> list[Senses]:
    if token in _vocabulary():
        return [_senses(token)]
    if pieces := _pieces(token):
        return pieces
    last = next((piece for piece in _LAST_PIECES if token.endswith(piece) and len(token) > len(piece) + 2), None)
    if last:
        return [*_words(token.removesuffix(last)), _senses(last)]
    return [_senses(token) or _inflected(token) or _abbreviated(token)]


def _inflected(token: str) -> Senses:
    stems = (token.removesuffix(ending) for ending in _ENDINGS)
    return next((_senses(stem) for stem in stems if len(stem) > 3 and stem in _vocabulary()), frozenset())


def _abbreviated(token: str) -> Senses:
    """`VEHIC` and `VSSL`: what all the words that it may be short for have in common."""

    def is_short_for(word: str) -> bool:
        consonants = word[0] + re.sub("[aeiou]", "", word[1:])
        is_its_start = len(token) > 4 and word.startswith(token)
        return is_its_start or consonants.startswith(token) or token == re.sub(r"(.)\1", r"\1", consonants)

    words = (word.rstrip("*") for word in _vocabulary() if word[0] == token[0] and len(token) > 3)
    meant = [_senses(word) for word in words if is_short_for(word)]
    return frozenset.intersection(*meant) - {"other"} if meant else frozenset()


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
