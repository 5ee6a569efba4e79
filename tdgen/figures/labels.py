"""Short labels with a little `$math$`, as runs of plain characters: for screens, and to know their size."""

import itertools
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
)
COMMANDS = {
    **{n: unicodedata.lookup(f"GREEK SMALL LETTER {n.replace('lambda', 'lamda')}") for n in _GREEK.split()},
    **{"Delta": "Δ", "Sigma": "Σ", "Omega": "Ω", "Phi": "Φ", "varepsilon": "ε", "varphi": "φ", "sum": "Σ"},
    **{"cdot": "·", "times": "×", "approx": "≈", "leq": "≤", "geq": "≥", "neq": "≠", "pm": "±"},
    **{"infty": "∞", "propto": "∝", "to": "→", "Rightarrow": "⇒", "sqrt": "√", "circ": "∘", "ell": "ℓ"},
}
_SPACES = {
    ",": "\u202f",
    " ": " ",
    ";": " ",
    "quad": " ",
    "!": "",
    "left": "",
    "right": "",
    "displaystyle": "",
}
_UPRIGHT = {"mathrm", "text", "mathbf", "operatorname"}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S| ")
_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_NARROW, _WIDE = set("iljtfr.,;:'’()/|! \u202f"), set("mwMWHQNDΔΣ=+−×≈<>%")


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    level: int = 0
    """-1 for a subscript, 1 for a superscript."""


@lru_cache(maxsize=4096)
def runs(label: str) -> tuple[Run, ...]:
    merged: list[Run] = []
    for index, part in enumerate(label.split("$")):
        for run in _group(_TOKEN.findall(part)[::-1], True, 0) if index % 2 else [Run(part)]:
            if merged and (merged[-1].italic, merged[-1].level) == (run.italic, run.level):
                run = Run(merged.pop().text + run.text, run.italic, run.level)
            if run.text:
                merged.append(run)
    return tuple(merged)


def _group(tokens: list[str], italic: bool, level: int) -> list[Run]:
    found: list[Run] = []
    while tokens and tokens[-1] != "}":
        found += _atom(tokens, italic, level)
    del tokens[-1:]
    return found


def _atom(tokens: list[str], italic: bool, level: int) -> list[Run]:
    token = tokens.pop() if tokens else ""
    if token == "{":
        return _group(tokens, italic, level)
    if token in ("_", "^"):
        script = _atom(tokens, italic, -1 if token == "_" else 1)
        return [Run("°", level=level)] if [run.text for run in script] == ["∘"] else script
    if token.startswith("\\"):
        name = token[1:]
        if name in _UPRIGHT:
            return _atom(tokens, False, level)
        if name in ("frac", "dfrac", "tfrac"):
            above, below = (_grouped(_atom(tokens, italic, level), level) for _ in range(2))
            return [*above, Run("/", level=level), *below]
        if name == "sqrt":
            return [Run("√", level=level), *_grouped(_atom(tokens, italic, level), level)]
        token = _SPACES.get(name, COMMANDS.get(name, name))
        italic = italic and name in COMMANDS and token.islower()
    elif token == " " and italic:
        token = ""
    token = {"-": "−", "'": "′"}.get(token, token)
    if token in ("=", "+", "<", ">", "≈", "≤", "≥", "×") and not level:
        token = f" {token} "
    return [Run(token, italic and token.isalpha(), level)]


def _grouped(part: list[Run], level: int) -> list[Run]:
    """In brackets, unless it is one symbol or one number."""
    text = "".join(run.text for run in part if run.level == level).strip()
    whole = len(text) == 1 or re.fullmatch(r"[\d.,]+", text)
    return part if whole else [Run("(", level=level), *part, Run(")", level=level)]


@lru_cache(maxsize=4096)
def plain(label: str) -> str:
    """`$H_g$` is "Hg", and `$Q^2$` is "Q²"."""
    pieces = []
    for level, group in itertools.groupby(runs(label), lambda run: run.level):
        text = "".join(run.text for run in group)
        if level == 1:
            text = text.translate(_RAISED) if re.fullmatch(r"[−\d*]+", text) else f"^({text})"
        pieces.append(text)
    return "".join(pieces)


@lru_cache(maxsize=4096)
def width(label: str, size: float) -> float:
    """In mm, at `size` points; a little on the wide side."""
    ems = sum(
        sum(0.33 if c in _NARROW else 0.84 if c in _WIDE else 0.72 if c.isupper() else 0.53 for c in run.text)
        * (0.8 if run.level else 1)
        for run in runs(label)
    )
    return ems * size * 0.3528
