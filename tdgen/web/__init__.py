"""The student's portal and the instructor's pages."""
