"""The instructor's pages, served by the portal and by the desk.

The desk sets `g.desk` once it has checked its own sign-in, and `g.language`.
"""

from tdgen.web.routes.teacher import access, class_page, deciding, errors, pictures, spreadsheets
from tdgen.web.routes.teacher.blueprint import pages

# Each module adds its pages to the blueprint.
__all__ = ["access", "class_page", "deciding", "errors", "pages", "pictures", "spreadsheets"]
