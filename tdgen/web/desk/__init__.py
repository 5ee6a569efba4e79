"""The instructor's desk: a course folder in the browser, on this computer alone."""
