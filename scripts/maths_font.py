"""Cut the portal's maths font out of STIX Two Math: `python -m scripts.maths_font FILE`. It needs `brotli`.

FILE is in the npm package @fontsource/stix-two-math. Browsers keep a font for a year, so a new cut needs a
new name, here, in portal.css and in base.html.
"""

import sys
from pathlib import Path

from fontTools import subset

TARGET = Path(__file__).parent.parent / "tdgen" / "web" / "static" / "stix-two-math-1.woff2"
_CHARACTERS = {
    "Latin": "20-7E A0-FF 131 152-153 237",
    "accents": "2C6-2DC 300-30C 332 20D6-20D7",
    "Greek": "391-3C9 3D1 3D5-3D6 3F1 3F5",
    "punctuation": "2000-2016 2018-201D 2022 2026 202F-2034 2044 205F-2064",
    "letter-like": "2102-2103 210E-210F 2113 2115 211D 2124 2126",
    "arrows": "2190-2194 21D0-21D4 27F5-27FA",
    "operators": "2200-222B 2236 223C 2243 2245 2248 2260-2265 226A-226B 2282 22A5 22C5 22EF 2A7D-2A7E",
    "brackets": "2308-230B 23DE-23DF 27E8-27E9",
    "italic": "1D434-1D467 1D6E2-1D71B",
    "bold": "1D400-1D433 1D7CE-1D7D7",
}

if __name__ == "__main__":
    ranges = ",".join(" ".join(_CHARACTERS.values()).split())
    options = ["--flavor=woff2", "--no-hinting", "--name-IDs=*", f"--output-file={TARGET}"]
    subset.main([sys.argv[1], f"--unicodes={ranges}", *options])
