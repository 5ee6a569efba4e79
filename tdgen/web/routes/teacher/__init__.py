"""The instructor's pages, served by the portal and by the desk.

The desk sets `g.desk` once it has checked its own sign-in, and `g.language`.
"""

from tdgen.web.routes.teacher import (  # noqa: F401  (each adds its pages to the blueprint)
    access,
    as_student,
    class_page,
    deciding,
    errors,
    late_work,
    pictures,
    review,
    scans,
    spreadsheets,
    student_page,
    workbook,
)
from tdgen.web.routes.teacher.blueprint import pages

__all__ = ["pages"]
