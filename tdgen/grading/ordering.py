"""How far a list of statements is from a valid proof."""

from collections.abc import Mapping, Sequence


def edits_to_valid(given: Sequence[str], before: Mapping[str, frozenset[str]]) -> int:
    """The fewest statements to strike out or add; moving one is both. `before` lists the true ones."""
    true = [name for name in dict.fromkeys(given) if name in before]
    clashes = [(a, b) for i, a in enumerate(true) for b in true[i + 1 :] if b in before[a]]
    kept = len(true) - _fewest_to_remove(clashes)
    return (len(given) - kept) + (len(before) - kept)


def _fewest_to_remove(clashes: Sequence[tuple[str, str]]) -> int:
    """A smallest vertex cover: either a statement goes, or all those that it clashes with do."""
    if not clashes:
        return 0
    name = clashes[0][0]
    rivals = {other for pair in clashes if name in pair for other in pair} - {name}
    return min(
        len(gone) + _fewest_to_remove([pair for pair in clashes if gone.isdisjoint(pair)])
        for gone in ({name}, rivals)
    )
