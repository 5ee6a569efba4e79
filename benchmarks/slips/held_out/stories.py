"""Where the audit of each diagnosis's sentence overrules the data rule.

Model-labelled, for `--students 6 --seed 4`. Another seed may bring names that were not audited.
"""

TRUE: dict[tuple[str, str], tuple[str, ...]] = {
    # With no leak through the impeller, the mechanical efficiency is exactly η / η_hyd.
    ("impeller-curve", "leak-left-out-of-euler"): ("factor:eta_vol",),
    ("impeller-curve", "overall-efficiency-on-euler-head"): ("swap:H:H_th",),
    ("network-shapes", "suction-tank-pressure-left-out"): ("term:suction_pressure",),
    ("suction-limit", "velocity-head-left-out"): ("term:v**2/(2*g)",),
}

FALSE: dict[tuple[str, str], tuple[str, ...]] = {
    ("friction-factor", "powers-of-ten-keyed-as-10-exp"): ("power_of_ten:oil_diameter:-1",),
    ("network-shapes", "suction-tank-pressure-left-out"): ("unit:suction_pressure:bar",),
    ("pump-selection", "system-curve-drawn-level"): ("peak_efficiency",),
    # The figure is nearly the same, but the altitude was used, in the wrong unit.
    ("npsh", "altitude-in-kilometres"): ("altitude_forgotten",),
}
