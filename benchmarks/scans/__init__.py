"""Handwritten answer pages, simulated and read through tdgen's public surface only."""
