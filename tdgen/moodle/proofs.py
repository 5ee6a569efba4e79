"""A proof as a short answer: patterns with Moodle's one wildcard, `*`, that pass every valid order."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from string import ascii_uppercase as LETTERS

from tdgen.exercise.proof import prerequisites
from tdgen.exercise.questions import ProofQuestion
from tdgen.locale import N_, translator
from tdgen.moodle.cloze import Alternative

MOST_ORDERS = 150
"""Moodle reads a gap with one regular expression, and keeps a database row for each pattern."""


def proof_alternatives(question: ProofQuestion, order: Sequence[str], language: str) -> list[Alternative]:
    """Faults come first, so that the wildcards of a valid order can only stand for separators."""
    _ = translator("moodle", language).gettext
    letter = dict(zip(order, LETTERS, strict=False))
    before = prerequisites(question.claims)

    def pattern(*names: str) -> str:
        return f"*{'*'.join(letter[name] for name in names)}*"

    def fault(text: str, *names: str) -> Alternative:
        why = _(text, letter=letter[names[0]], need=letter[names[-1]])
        return Alternative(pattern(*names), 0, why)

    false_claim = N_("Statement {letter} is false.")
    twice = N_("Statement {letter} is there twice.")
    too_early = N_("Statement {letter} rests on {need}, so it must come later.")
    checked = checked_statements(question)
    return [
        Alternative(" ".join(letter[name] for name in before), 1),  # the one that Moodle shows
        *(fault(false_claim, name) for name in order if name not in before),
        *(fault(twice, name, name) for name in before),
        *(fault(too_early, name, need) for name in before for need in question.claims[name].needs),
        *(Alternative(pattern(*valid), 1) for valid in _orders(checked, before)),
        Alternative("*", 0, _("At least one statement is missing.")),
        Alternative("_" * (2 * len(order) + 1)),  # or the box's width would tell how many are true
    ]


def checked_statements(question: ProofQuestion) -> list[str]:
    """Those whose absence Moodle notices: all the true ones, unless they have too many valid orders."""
    before = prerequisites(question.claims)
    kept = list(before)
    while len(list(islice(_orders(kept, before), MOST_ORDERS + 1))) > MOST_ORDERS:
        kept.remove(min(kept, key=lambda a: sum(a in before[b] or b in before[a] for b in kept)))
    return kept


def _orders(names: Sequence[str], before: Mapping[str, frozenset[str]]) -> Iterator[tuple[str, ...]]:
    if not names:
        yield ()
    for first in names:
        if before[first].isdisjoint(names):
            for rest in _orders([name for name in names if name != first], before):
                yield (first, *rest)
