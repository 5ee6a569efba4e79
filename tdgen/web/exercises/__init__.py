"""An exercise on a page: its form, its graph to tap, its correction, and practice on it."""
