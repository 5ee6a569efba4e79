"""Model-labelled names, by exercise and slip, that overrule the data rule."""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {}

FALSE: dict[tuple[str, str], tuple[str, ...]] = {}
