"""Fuzz the readers of typed text. Needs atheris; pytest does not run it.

python tests/quantities/fuzz_typed.py -max_total_time=90 -timeout=2
"""

import contextlib
import math
import sys

NAMES = {name: name for name in ("Q", "H", "Hg", "g", "K", "K1", "D", "λ", "Σξ")}
VALUES = dict.fromkeys(NAMES, 1.5)
# Half the inputs are spelt with these, to get past the first character of each grammar.
PIECES = [
    *"0123456789.,;:+-*/^=≈~()[]{}_'%°×·x√πeE²³⁴⁻½ \n٣٫−\u200fQHgKDλ",
    *["10", "000", "m", "L/s", "m3", "kW", "CE", "tr/min", " par ", " soit ", "environ", "deux", "ln", "mai"],
    *[
        " avec ",
        " donc ",
        " pas ",
        " dessous",
        " pompe ",
        " en ",
        " car ",
        "DN",
        r"\frac{",
        r"\sqrt{",
        "$",
        "<",
        "?",
    ],
]


def check(data):
    from tdgen import quantities
    from tdgen.quantities.words.letters import read_letters
    from tdgen.quantities.words.options import Options

    spelt = data[:1] < b"\x80"
    text = (
        "".join(PIECES[byte % len(PIECES)] for byte in data[1:])
        if spelt
        else data[1:].decode(errors="ignore")
    )
    assert len(Options({"pompe 1": "a", "en série": "b", "Q = H": "c"}).named(text, ("a", "b", "c"))) <= 2
    assert set(read_letters(text, "ABCDEH")) <= set("ABCDEH")
    with contextlib.suppress(quantities.UnreadableFormula):
        assert quantities.read_equation(text, NAMES).members[-1].show("fr")
    for exact in (False, True):
        typed = quantities.read_quantity(
            text, exact=exact, asked=None if exact else quantities.parse_unit("m")
        )
        assert not (typed.readings and typed.problem)
        assert all(math.isfinite(reading.figure) for reading in typed.readings)
    assert quantities.unit_latex(text).isascii()
    with contextlib.suppress(quantities.UnknownUnit):
        assert 0 < quantities.parse_unit(text).factor < math.inf
    with contextlib.suppress(quantities.UnreadableFormula):
        formula = quantities.read_formula(text, NAMES)
        for reading in (formula, *formula.alternatives):
            assert not math.isinf(reading.evaluate(VALUES))
            assert reading.show("fr")


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["tdgen"]):
        import tdgen.quantities.words.letters
        import tdgen.quantities.words.options  # noqa: F401

    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
