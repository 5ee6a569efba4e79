"""Files of the repository that are made from the exercises."""
