"""The constants, formulas and graph work that several exercises use."""

from math import pi

from numpy.polynomial.polynomial import polyval

from benchmarks.slips.student import Solver

COMMON: Solver = {
    "decimals": lambda w: {},  # by question, where the sheet asks for a number of them
    "g": lambda w: 9.81,
    "rho": lambda w: 1000.0,
    "area": lambda w, d: pi * d**2 / 4,
    "velocity": lambda w, q, d: q / w.area(d),
    "velocity_head": lambda w, v: v**2 / (2 * w.g),
    "friction": lambda w, factor, length, d: factor * length / d,
    "pipe_k": lambda w, factor, length, d, xi=0: (
        8 * (w.friction(factor, length, d) + xi) / (pi**2 * w.g * d**4)
    ),
    "pressure_of": lambda w, head: w.rho * w.g * head,
    "head_of": lambda w, pressure: pressure / (w.rho * w.g),
    "power": lambda w, q, h: w.rho * w.g * q * h,
    # On graph paper of 16 × 10 cm.
    "widest": lambda w: w.pump_q[-1],
    "highest": lambda w: w.pump_h.max(),
    "read_flow": lambda w, q: w.read(q, w.widest, 16),
    "read_head": lambda w, h: w.read(h, w.highest),
    "pump_curve": lambda w: w.curve(w.pump_q, w.pump_h, head=True),
    "system": lambda w, q: polyval(q, w.terms),
    "equation": lambda w: w.polynomial(w.terms),
    "head_at": lambda w, point, q: w.read_head(point[1]) if w.usual_way() else w.system(q),
}

ONE_POINT: Solver = {
    "point": lambda w: w.pump_curve.meets(w.system),
    "Q": lambda w: w.read_flow(w.point[0]),
    "H": lambda w: w.head_at(w.point, w.Q),
}
