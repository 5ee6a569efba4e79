"""Answers on paper: the answer page's layout, finding it in a picture, and reading its cells."""
