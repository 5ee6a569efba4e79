"""Suction and cavitation."""

import numpy as np

from benchmarks.slips.student import Solver

VAPOUR_PA = (611, 1228, 2339, 4247, 7385, 12_350, 19_950, 31_200, 47_420, 70_180, 101_400)  # 0 to 100 °C

SUCTION_PIPE: Solver = {
    "vapour": lambda w: np.interp(w.temperature, range(0, 101, 10), VAPOUR_PA),
    "vapour_head": lambda w: w.head_of(w.vapour),
    "v": lambda w: w.velocity(w.flow, w.diameter),
    "kinetic": lambda w: w.velocity_head(w.v),
    "losses": lambda w: (w.friction(w.friction_factor, w.length, w.diameter) + w.minor_loss) * w.kinetic,
}

SUCTION_LIMIT: Solver = SUCTION_PIPE | {
    "proof": lambda w: (
        "bernoulli isolate vapour bound positive data conclusion"
        if w.usual_way()
        else "vapour bernoulli isolate bound data positive conclusion"
    ),
    "decimals": lambda w: {"H_atm": 2},
    "H_atm": lambda w: w.head_of(w.pressure),
    "Hs_max": lambda w: w.H_atm - w.vapour_head - w.kinetic - w.losses,
}

NPSH: Solver = SUCTION_PIPE | {
    "H_atm": lambda w: 10.33 - 0.0012 * w.altitude,
    "level": lambda w: w.height if w.layout == "lift" else -w.height,
    "at_rest": lambda w: w.H_atm - w.vapour_head - w.level,
    "NPSHd": lambda w: w.at_rest - w.losses,
    "required": lambda w: w.curve(w.pump_q, w.pump_npsh),
    "highest": lambda w: max(w.pump_npsh.max(), w.at_rest),
    "NPSHr": lambda w: w.read_head(w.required(w.flow)),
    "verdict": lambda w: (
        "cavitates" if w.NPSHd < w.NPSHr else "thin" if w.NPSHd < w.NPSHr + w.margin else "safe"
    ),
    "z_max": lambda w: w.level + w.NPSHd - w.NPSHr - w.margin,
    "available": lambda w, q: w.NPSHd + w.losses * (1 - (q / w.flow) ** 2),
    "Q_cav": lambda w: w.read_flow(w.required.meets(w.available)[0]),
}

SOLVERS = {"suction-limit": SUCTION_LIMIT, "npsh": NPSH}
