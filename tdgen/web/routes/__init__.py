"""What each address of the portal does."""

from tdgen.web.routes import handing_in, photographing, practising, student, teacher

# The first three add their pages to the student's.
__all__ = ["handing_in", "photographing", "practising", "student", "teacher"]
