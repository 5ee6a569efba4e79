"""One paper's marks, from the issued data and the answers."""
