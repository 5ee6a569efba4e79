"""Comparisons of tdgen's physics with independent programs. Run `python -m validation`."""
