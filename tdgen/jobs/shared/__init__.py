"""The machinery that several commands share."""
