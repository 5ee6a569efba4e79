"""Plots, sketches and graph paper as data, and their layout as strokes and labels."""
