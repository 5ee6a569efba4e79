"""What a class's answers show: statistics, and copies."""
