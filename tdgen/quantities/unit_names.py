"""The units of the course: their size, and the ways people spell them."""

import math

Dimension = tuple[int, ...]


def _dimension(
    m: int = 0, kg: int = 0, s: int = 0, celsius: int = 0, deg: int = 0, rpm: int = 0
) -> Dimension:
    return (m, kg, s, celsius, deg, rpm)


NUMBER = _dimension()
ENERGY_PER_MASS = _dimension(m=2, s=-2)
LENGTH = _dimension(m=1)
PRESSURE = _dimension(m=-1, kg=1, s=-2)
ANGLE_PER_TIME = _dimension(deg=1, s=-1)
ROTATION_SPEED = _dimension(rpm=1)
_VOLUME = _dimension(m=3)
_MASS = _dimension(kg=1)
_TIME = _dimension(s=1)
_FORCE = _dimension(m=1, kg=1, s=-2)
_ENERGY = _dimension(m=2, kg=1, s=-2)
_POWER = _dimension(m=2, kg=1, s=-3)
_ANGLE = _dimension(deg=1)

# symbol: size in base units, dimension, other spellings (folded; a plural s is understood)
SYMBOLS: dict[str, tuple[float, Dimension, str]] = {
    "%": (0.01, NUMBER, "pourcent percent pct"),
    "‰": (0.001, NUMBER, ""),
    "m": (1.0, LENGTH, "metre meter mt mtr متر امتار م"),
    "km": (1e3, LENGTH, "kilometre kilometer كم كلم"),
    "dm": (0.1, LENGTH, "decimetre decimeter"),
    "cm": (0.01, LENGTH, "centimetre centimeter سم سنتيمتر"),
    "mm": (1e-3, LENGTH, "millimetre millimeter مم ملم مليمتر ميليمتر"),
    "μm": (1e-6, LENGTH, "um micron micrometre micrometer"),
    "mCE": (1.0, LENGTH, "mwc"),
    "cmCE": (0.01, LENGTH, ""),
    "mmCE": (1e-3, LENGTH, ""),
    "L": (1e-3, _VOLUME, "litre liter lt لتر ل"),
    "mL": (1e-6, _VOLUME, "millilitre milliliter"),
    "kg": (1.0, _MASS, "kilogramme kilogram كغ"),
    "g": (1e-3, _MASS, "gramme gram"),
    "t": (1e3, _MASS, "tonne"),
    "s": (1.0, _TIME, "sec seconde second ثانية ثا ث"),
    "ms": (1e-3, _TIME, "milliseconde millisecond"),
    "min": (60.0, _TIME, "mn minute دقيقة د"),
    "h": (3600.0, _TIME, "hr heure hour ساعة سا"),
    "j": (86400.0, _TIME, "jr jour d day يوم"),
    "an": (365 * 86400.0, _TIME, "annee year yr"),
    "Hz": (1.0, _dimension(s=-1), "hertz"),
    "N": (1.0, _FORCE, "newton"),
    "daN": (10.0, _FORCE, ""),
    "kgf": (9.80665, _FORCE, "kgp"),
    "kN": (1e3, _FORCE, "kilonewton"),
    "Pa": (1.0, PRESSURE, "pascal pascaux باسكال"),
    "mPa": (1e-3, PRESSURE, "millipascal"),
    "hPa": (100.0, PRESSURE, "hectopascal"),
    "kPa": (1e3, PRESSURE, "kilopascal كيلوباسكال"),
    "MPa": (1e6, PRESSURE, "megapascal"),
    "GPa": (1e9, PRESSURE, "gigapascal"),
    "bar": (1e5, PRESSURE, "بار"),
    "mbar": (100.0, PRESSURE, "millibar"),
    "atm": (101325.0, PRESSURE, "atmosphere"),
    "mmHg": (133.322387415, PRESSURE, ""),
    "cmHg": (1333.22387415, PRESSURE, ""),
    "psi": (6894.757293168, PRESSURE, ""),
    "Pl": (1.0, _dimension(m=-1, kg=1, s=-1), "poiseuille"),
    "cP": (1e-3, _dimension(m=-1, kg=1, s=-1), "cpo centipoise"),
    "St": (1e-4, _dimension(m=2, s=-1), "stoke"),
    "cSt": (1e-6, _dimension(m=2, s=-1), "centistoke"),
    "J": (1.0, _ENERGY, "joule جول"),
    "kJ": (1e3, _ENERGY, "kilojoule"),
    "MJ": (1e6, _ENERGY, "megajoule"),
    "Wh": (3600.0, _ENERGY, "wattheure"),
    "kWh": (3.6e6, _ENERGY, "kilowattheure"),
    "MWh": (3.6e9, _ENERGY, "megawattheure"),
    "W": (1.0, _POWER, "watt واط وات"),
    "mW": (1e-3, _POWER, "milliwatt"),
    "kW": (1e3, _POWER, "kilowatt kwatt كيلوواط كيلووات كيلواط"),
    "MW": (1e6, _POWER, "megawatt"),
    "CV": (735.49875, _POWER, "cheval chevaux حصان"),
    "ch": (735.49875, _POWER, ""),
    "hp": (745.69987158, _POWER, "horsepower"),
    "°C": (1.0, _dimension(celsius=1), "c degc celsius"),
    "°": (1.0, _ANGLE, "deg degre degree"),
    "rad": (180 / math.pi, _ANGLE, "rd radian"),
    "tr": (360.0, _ANGLE, "tour rev revolution دورة لفة"),
    "rpm": (6.0, ANGLE_PER_TIME, "tpm"),
}

# Spellings of several words or without their operator, rewritten in order before parsing.
PHRASES = (
    (r"(?:في ال|بال)(?:مية|ماية)", "%"),  # as they are without their hamza
    (r" (?:في|على|لكل) (?:ال)?", "/"),
    (r"(?<!\w)ال(?=\w{3})", ""),
    (r"كيلو (?=وا|باسكال)", "كيلو"),
    (r" مكعبة?", "³"),
    (r" مربعة?", "²"),
    (r"\b(litres?|tours?|cubes?)[- ](?=seconde|minute|heure)", r"\1/"),
    (r"\bkg(?=/cm(?:\^?2|²)$)", "kgf"),
    (r"\b(metre|meter)s?\b", "m"),
    (r"\b([cm]?m)[ .]?(c\.? ?[el]\b|h[2₂][o0]|(de )?(colonne )?d' ?eau|of water( column)?)", r"\1CE"),
    (r"\b([cm]m) (hg|de mercure|of mercury)", r"\1Hg"),
    (r"(°|\bdeg(ree?s?)?) ?(celsius|c)\b", "°C"),
    (r"\b(pour|per) cent\b", "%"),
    (r"\b(chevaux|cheval)[- ]vapeurs?\b|\bc\.v\b", "CV"),
    (r"\b(kilo|mega|)watts?[- ](heure|hour)s?\b", r"\1wattheure"),
    (r"\b(kilo|mega) (?=watt|pascal|joule)", r"\1"),
    (r"\bnewtons?-m\b|\bnm\b", "N.m"),
    (r"\bcubic (\w+)", r"\1³"),
    (r"\bsquare (\w+)", r"\1²"),
    (r"[- ](au )?cube[sd]?\b", "³"),
    (r"[- ]((au )?carree?s?|squared)\b", "²"),
    (r" (par|per|a l'|a la) ?", "/"),
    (r"\\", "/"),
    (r"\blps\b", "L/s"),
    (r"\blpm\b", "L/min"),
    (r"\b[tr](?= ?[/.·] ?(min|mn))", "tr"),
    (r"\b(tr|rad|kg|m|l)(s|h|min|m)(?=\^?[({]?[-⁻])(?<!mm)", r"\1.\2"),
    (r"\bmpa(?=[ .·*]?s\b)", "mPa"),
    (r"pas\b", "Pa.s"),
    (r"(?<=m) (?=[23] ?/)", ""),
)

# Students work in these units without writing them. A head or a length in metres has no such twin.
USUAL = {
    "L/s": "m³/s m³/h L/min",
    "m³/s": "L/s m³/h",
    "m³/h": "m³/s L/s",
    "L/min": "L/s m³/s",
    "m³/j": "m³/h",
    "kW": "W CV MW",
    "W": "kW",
    "MW": "kW W",
    "CV": "kW W",
    "ch": "kW W",
    "mm": "m cm",
    "cm": "m mm",
    "bar": "Pa kPa mCE",
    "kPa": "Pa bar mCE",
    "Pa": "kPa bar mCE",
    "MPa": "Pa bar",
    "GPa": "Pa MPa",
    "ms": "s",
    "tr/min": "tr/s rad/s",
    "tr/s": "tr/min rad/s",
    "rad/s": "tr/min tr/s",
    "s²/m⁵": "m/(L/s)²",
    "m/(L/s)²": "s²/m⁵",
    "kWh": "Wh J",
    "kWh/j": "Wh/j",
    "kWh/m³": "Wh/m³",
    "m/km": "m/m",
    "mm²/s": "m²/s",
    "mPa·s": "Pa·s",
    "L": "m³",
    "m³": "L",
    "cm²": "m²",
    "°": "rad",
}
