"""Question banks, marks and feedback for Moodle, and the responses that come back."""
