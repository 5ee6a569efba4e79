"""The jobs of the desk, on a course folder: its class list, its TD files and what is dropped in."""
