"""Personal exercise sheets, worked solutions and fair marks for a course on pumps."""

__version__ = "1.0.0"
