"""The queries of the manual's page of recipes."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fleetram_schemas.message import Message

# The wheel has a copy of the page.
_PAGES = (Path(__file__).with_name("recipes.md"), Path(__file__).parents[2] / "docs" / "recipes.md")
_RECIPE = re.compile(r"^## ([^\n]+)\n((?:(?!^## ).)*?)^```sql\n(.*?)^```", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Recipe:
    title: Message
    note: Message
    query: str


@cache
def recipes() -> list[Recipe]:
    text = next((page.read_text(encoding="utf-8") for page in _PAGES if page.is_file()), "")
    found = []
    for title, prose, query in _RECIPE.findall(text):
        note = " ".join(re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", prose).replace("`", "").split())
        found.append(Recipe(Message(title), Message(note), query.strip()))
    return found
