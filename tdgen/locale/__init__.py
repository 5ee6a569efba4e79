"""Translation: the gettext catalogues, and the one way to look a text up in them."""
