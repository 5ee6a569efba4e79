"""Waitress takes in a whole request before we see it, up to one size. A photo alone may be larger."""

import copy

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from tdgen.web.photos.reading import MOST_BYTES


class _Parser(HTTPRequestParser):  # type: ignore[misc]
    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.command == "POST" and self.path.endswith("/photo"):
            adjustments = copy.copy(vars(self)["adj"])
            # With room to spare, so that a photo somewhat too large gets our advice, and no bare error.
            adjustments.max_request_body_size = max(adjustments.max_request_body_size, 2 * MOST_BYTES)
            self.adj = adjustments


class PhotoChannel(HTTPChannel):  # type: ignore[misc]
    parser_class = _Parser
