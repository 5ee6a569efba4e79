"""Blocks as LaTeX, and LaTeX as PDF."""
