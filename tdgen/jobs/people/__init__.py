"""Who gets a sheet, and who gets a mark: the students of a roster, teams, or whoever the answers name."""
