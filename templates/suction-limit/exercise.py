"""Why no pump can draw water from 10 m below it, and how high this one may stand."""

from tdgen.exercise import Between, Claim, Exercise, OneOf, Sketch
from tdgen.hydraulics import vapour_pressure

ex = Exercise()
ex.given("pressure", r"P_{\mathrm{atm}}", "bar", Between(0.74, 0.995), course=1, step=0.005)
ex.given("temperature", r"\theta", "°C", OneOf(10, 20, 30, 40, 50, 60), course=20, sign="zero_ok")
ex.given("diameter", "D", "mm", OneOf(65, 80, 100, 125, 150, 200, 250), course=100)
ex.hidden("aimed_velocity", Between(0.9, 2.1, log=True))
ex.given("flow", "Q", "L/s", "aimed_velocity*pi*diameter**2/4", course=12, figures=2)
ex.given("length", "L", "m", Between(10, 40), course=12, step=1)
ex.given("friction_factor", r"\lambda", "", Between(0.018, 0.034), course=0.025, step=0.001)
ex.given("minor_loss", r"\Sigma\xi", "", Between(3, 10), course=4, step=0.5, sign="zero_ok")

ex.step("P_v", "P_v", "Pa", lambda temperature: vapour_pressure(temperature))
ex.step("H_atm", r"H_{\mathrm{atm}}", "m", "pressure/(rho*g)")
ex.step("H_vap", r"H_{\mathrm{vap}}", "m", "P_v/(rho*g)", figures=3)
ex.step("ceiling", r"H_{\mathrm{atm}} - H_{\mathrm{vap}}", "m", "(pressure - P_v)/(rho*g)")
ex.step("v", "v_1", "m/s", "4*flow/(pi*diameter**2)")
ex.step("losses", "h_{0-1}", "m", "(friction_factor*length/diameter + minor_loss)*(v**2/(2*g))")
ex.step("Hs_max", r"H_{s,\mathrm{max}}", "m", "H_atm - H_vap - v**2/(2*g) - losses")
ex.require("ceiling < 10", "(Patm - Pv)/(rho g) is 10 m or more, so the claim Hs < 10 m cannot be proved")
ex.keep_if("Hs_max > 3")

kinetic = "v**2/(2*g)"
ex.proof(
    "proof",
    {
        "bernoulli": Claim(f"pressure/(rho*g) == Hs + P_1/(rho*g) + {kinetic} + losses"),
        "isolate": Claim(f"Hs == (pressure - P_1)/(rho*g) - {kinetic} - losses", needs=["bernoulli"]),
        "vapour": Claim("P_1 >= P_v"),
        "bound": Claim(f"Hs <= (pressure - P_v)/(rho*g) - {kinetic} - losses", needs=["isolate", "vapour"]),
        "positive": Claim(f"{kinetic} + losses > 0"),
        "data": Claim("(pressure - P_v)/(rho*g) < 10"),
        "conclusion": Claim("Hs < 10", needs=["bound", "positive", "data"]),
        "wrong_bernoulli": Claim(f"pressure/(rho*g) + losses == Hs + P_1/(rho*g) + {kinetic}", false=True),
        "wrong_pressure": Claim("P_1 > pressure", false=True),
        "wrong_bound": Claim(f"Hs >= (pressure - P_v)/(rho*g) + {kinetic} + losses", false=True),
    },
    symbols={"Hs": "H_s", "P_1": "P_1"},
    points=4,
)
ex.number("H_atm", points=1.5, relative=0.01)
ex.number("v", points=1.5, relative=0.015)
ex.number("Hs_max", points=3, relative=0.015)

ex.mistake("standard_atmosphere", when="pressure < 100500", H_atm="10.335")
ex.mistake("diameter_as_radius", v="flow/(pi*diameter**2)")
ex.mistake("vapour_forgotten", when="H_vap > 0.03*Hs_max", H_vap="0")
ex.mistake("losses_forgotten", losses="0")


def installation() -> Sketch:
    sketch = Sketch()
    sketch.tank(0, 0, width=34, depth=9)
    sketch.pipe((22, -4), (22, 22), (52, 22), flow=False)
    sketch.pipe((22, 2), (22, 20))
    sketch.pipe((60, 22), (76, 22))
    sketch.strainer(22, -4)
    sketch.pump(56, 22, "@pump")
    sketch.node(14, 0, "0")
    sketch.node(49, 22, "1")
    sketch.text(5, 4, r"$P_{\mathrm{atm}}$", "above")
    sketch.text(22, 13, r"$L$, $D$, $\lambda$", "right", gap=2.5)
    sketch.level(0, 34, 88)
    sketch.level(22, 76, 88)
    sketch.dimension((85, 0), (85, 22), "$H_s$")
    return sketch


ex.figure("installation", installation)
