"""What tomllib and pydantic say of a TD file. They speak English only, so other languages get our words."""

import re
from collections.abc import Mapping
from typing import Any

from tdgen.locale import say, spoken_language, to_say

_SYNTAX = {
    "Cannot overwrite|Cannot declare|Duplicate|Cannot mutate|Cannot redefine": to_say(
        "a key or table stands twice"
    ),
    "Illegal character|Unterminated string|Found invalid character": to_say("a quote is not closed"),
    "Unescaped|Invalid hex|Escaped character": to_say("a backslash stands in a text: write / instead"),
    "Expected '='": to_say("the sign = is missing after the key"),
    "Expected ']|Unclosed": to_say("a bracket or a comma is missing"),
    "Expected newline": to_say("there is something more after the value"),
    "Invalid date": to_say("this date does not exist"),
    "Invalid value": to_say("the value cannot be read"),
}
_VALUES = {
    "bool_type": to_say("write true or false, without quotes"),
    "datetime_type": to_say("write a date and time like 2027-03-12T18:00:00"),
    "dict_type": to_say("it should be a table"),
    "finite_number": to_say("it should be a number"),
    "float_type": to_say("it should be a number"),
    "greater_than": to_say("it should be greater than {gt:g}"),
    "greater_than_equal": to_say("it should be at least {ge:g}"),
    "int_type": to_say("it should be a whole number, without quotes"),
    "less_than": to_say("it should be less than {lt:g}"),
    "less_than_equal": to_say("it should be at most {le:g}"),
    "list_type": to_say("it should be a list, in square brackets"),
    "literal_error": to_say("it should be {expected}"),
    "model_type": to_say("it should be a table"),
    "string_too_long": to_say("it should have at most {max_length} characters"),
    "string_type": to_say("it should be a text"),
    "too_long": to_say("it should have at most {max_length} items"),
}


def syntax_fault(error: Exception) -> str:
    if spoken_language() == "en":
        return str(error)
    known = (text for start, text in _SYNTAX.items() if re.match(start, str(error)))
    cause = say(next(known, to_say("this is not written as TOML")))
    if place := re.search(r"at line (\d+), column (\d+)", str(error)):
        return say("{cause} (at line {line}, column {column})", cause=cause, line=place[1], column=place[2])
    return say("{cause} (at end of document)", cause=cause)


def value_fault(fault: Mapping[str, Any]) -> str:
    """A value_error is one of ours, and is in the spoken language already."""
    if spoken_language() == "en" or fault["type"] == "value_error":
        message = fault["msg"].removeprefix("Value error, ").replace("Input should", "it should")
        return f"{message[0].lower()}{message[1:]}"
    limits = dict(fault.get("ctx", {}))
    if "expected" in limits:
        limits["expected"] = limits["expected"].replace("'", '"').replace(" or ", say(" or "))
    return say(_VALUES.get(fault["type"], to_say("this value is not allowed")), **limits)
