"""Rosters and answers read from tables, and marks written to them."""
