"""Trains the network that reads handwritten cells. See README.md in this folder."""
