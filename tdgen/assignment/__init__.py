"""A TD: its file, its points, and the data issued to each student."""
