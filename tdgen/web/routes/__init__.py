"""What each address of the portal does."""

from tdgen.web.routes import handing_in, practising, student, teacher

# The first two add their pages to the student's.
__all__ = ["handing_in", "practising", "student", "teacher"]
