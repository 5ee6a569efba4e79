"""Not audited yet."""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {}
FALSE: dict[tuple[str, str], tuple[str, ...]] = {}
