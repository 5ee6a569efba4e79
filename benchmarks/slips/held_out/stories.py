"""Where the audit overrules the data rule. Model-labelled, for seed 5 with 6 students."""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {}
FALSE: dict[tuple[str, str], tuple[str, ...]] = {}
