"""Blocks and the class report as HTML."""
