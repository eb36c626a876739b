"""Ids and words."""

from tests.pipeline.ingest.exports import parsed


def test_a_word_with_its_synonym_in_brackets_is_that_word():
    cells = ["RAV(임시수리)", "임시수리 （rav）", "rav [RAV]", "RAV(긴급정비)", "RAV(2차)"]
    assert parsed("yard_periods", "kind", cells) == ["rav", "rav", "rav", "rejected", "rejected"]
