"""Finding the one slip behind a paper's wrong answers, from the step graph alone.

`wrong_values` and `wrong_formulas` list the `edits` that a formula can suffer, and `catalogue` joins them
into slips. `replay` works a question out under one, `evidence` holds the result against an answer, and
`search` weighs the slips on the whole paper.
"""
