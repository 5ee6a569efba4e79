"""Measurements of speed and of detection rates. None of them is a test."""
