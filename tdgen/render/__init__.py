"""An exercise's texts as blocks that suit any format, and a writer for each format."""
