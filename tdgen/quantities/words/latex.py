"""LaTeX, as a student pastes it, turned into what a keyboard gives."""

import re

_GREEK = (
    "alpha beta gamma delta Delta epsilon zeta eta theta lambda mu nu xi pi rho sigma Sigma tau phi omega"
)
_COMMANDS = {
    **dict(zip(_GREEK.split(), "αβγδΔεζηθλμνξπρσΣτφω", strict=True)),
    **dict.fromkeys(("left", "right", "displaystyle", "rm", "big", "Big"), ""),
    **dict.fromkeys(("quad", "qquad"), " "),
    **dict.fromkeys(("approx", "simeq", "sim"), "≈"),
    **dict.fromkeys(("Rightarrow", "rightarrow", "implies", "to"), "→"),
    **{name: f" {name}" for name in ("ln", "log", "exp")},
    **{"times": "×", "cdot": "*", "div": "÷", "sqrt": "√", "sum": "Σ", "varepsilon": "ε", "varphi": "φ"},
}
_GROUP = r" ?\{([^{}]*)\}"
# Innermost first. Braces that have been dealt with become ⟨ ⟩, so that the group around them is next.
_GROUPS = [
    (re.compile(pattern), written)
    for pattern, written in (
        (rf"\\(?:mathrm|text|textrm|textbf|mathbf|mathit|operatorname|boxed|num|si|unit){_GROUP}", r"\1"),
        (rf"\\(?:SI|qty){_GROUP}{_GROUP}", r"\1 \2"),
        (rf"\\[dt]?frac{_GROUP}{_GROUP}", r"((\1)/(\2))"),
        (rf"\\sqrt{_GROUP}", r"√(\1)"),
        (r"\^\{(-?\d+)\}(?![\d.,])", r"^\1"),
        (r"([_^])\{([^{}]*)\}", r"\1⟨\2⟩"),
    )
]
_MAX_DEPTH = 8


def without_latex(text: str) -> str:
    r"""A command that is not known stays, and so does the backslash of m3\s.

    >>> without_latex(r"$Q \approx 7{,}4 \times 10^{-2}\,\mathrm{m^{3}/s}$")
    'Q ≈ 7,4 × 10^-2 m^3/s'
    """
    if "\\" not in text and "$" not in text and "{,}" not in text:
        return text
    text = re.sub(r"^\$+(.*?)\$+", r"\1", text) if text.count("$") > 1 else text
    text = re.sub(r"\$([^$]*)\$|\\[()\[\]!]", r"\1", text.replace("{,}", ",").replace(r"\%", "%"))
    text = re.sub(r"\\[,;: ]|(?<=\d)~(?=[\\a-zA-Z])", " ", re.sub(r"\^\{?\\circ\}?", "°", text))
    for _ in range(_MAX_DEPTH):
        before = text
        for pattern, written in _GROUPS:
            text = pattern.sub(written, text)
        if text == before:
            break
    text = re.sub(r"\\([A-Za-z]+)", lambda command: _COMMANDS.get(command[1], command[0]), text)
    return " ".join(text.replace("⟨", "{").replace("⟩", "}").replace("Δ ", "Δ").replace("Σ ", "Σ").split())
