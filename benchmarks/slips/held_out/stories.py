"""The audit of the names given to the held-out slips, by exercise and slip. It is model-labelled."""

# Names whose sentence tells what was done, though the data rule does not find them.
TRUE: dict[tuple[str, str], tuple[str, ...]] = {}

# Names that the data rule accepts, though their sentence tells something else.
FALSE: dict[tuple[str, str], tuple[str, ...]] = {}
