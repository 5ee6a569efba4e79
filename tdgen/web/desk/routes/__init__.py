"""What each address of the desk does."""

from tdgen.web.desk.routes import answers, class_list, composing, home, portal, results, sheets
from tdgen.web.desk.routes.shared import course_pages, td_pages

# The modules add their pages to the two blueprints.
__all__ = [
    "answers",
    "class_list",
    "composing",
    "course_pages",
    "home",
    "portal",
    "results",
    "sheets",
    "td_pages",
]
