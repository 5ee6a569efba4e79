"""Why no pump can draw water from 10 m below it, and how high this one may stand."""

from tdgen.exercise import Between, Claim, Exercise, OneOf, Sketch
from tdgen.hydraulics import colebrook, reynolds, vapour_pressure

ex = Exercise()

# In Pa. Over 98 100 Pa the atmosphere alone holds more than 10 m of water, so the proof needs the vapour
# pressure, as in the course. Some sites are in the hills, or one answer to H_atm would serve a whole class;
# none is so near to 101 325 Pa that 10.33 m would pass.
SITES = 2 * [Between(98_100, 100_350)] + [Between(102_400, 103_500)] + 3 * [Between(84_000, 97_000)]


def warm_enough(pressure: float) -> OneOf:
    """The temperatures at which Hs < 10 m is true. Under 20 °C, forgetting the vapour would go unseen."""
    usual = (20, 20, 20, 30, 30, 40, 40, 50)
    return OneOf(*([t for t in usual if pressure - vapour_pressure(t) < 98_000] or [60]))


ex.given("pressure", r"P_{\mathrm{atm}}", "bar", lambda dice: dice.pick(SITES), course=1, step=0.001)
ex.given("temperature", r"\theta", "°C", warm_enough, course=20, sign="zero_ok")
ex.given("diameter", "D", "mm", OneOf(65, 80, 100, 125, 150, 200, 250), course=100)
ex.hidden("aimed_velocity", Between(0.9, 2.1, log=True))
ex.hidden("roughness", Between(0.1e-3, 0.6e-3, log=True))  # from new steel to old cast iron


def friction(aimed_velocity: float, diameter: float, roughness: float) -> float:
    return colebrook(reynolds(aimed_velocity, diameter, 1e-6), roughness / diameter)


ex.given("flow", "Q", "L/s", "aimed_velocity*pi*diameter**2/4", course=12, figures=2)
ex.given("length", "L", "m", Between(10, 40), course=12, step=1)
ex.given("friction_factor", r"\lambda", "", friction, course=0.025, step=0.001)
ex.given("minor_loss", r"\Sigma\xi", "", Between(3, 10), course=4, step=0.5, sign="zero_ok")
# The first sheets did not say that this pipe has no outlet, for which the course adds 1 to Σξ.
ex.given("outlet", "", "", OneOf("none"), course="none", before="unsaid")

ex.step("P_v", "P_v", "Pa", lambda temperature: vapour_pressure(temperature))
ex.step("H_atm", r"H_{\mathrm{atm}}", "m", "pressure/(rho*g)")
ex.step("H_vap", r"H_{\mathrm{vap}}", "m", "P_v/(rho*g)", figures=3)
ex.step("ceiling", r"H_{\mathrm{atm}} - H_{\mathrm{vap}}", "m", "(pressure - P_v)/(rho*g)")
ex.step("v", "v_1", "m/s", "4*flow/(pi*diameter**2)")
ex.step("losses", "h_{0-1}", "m", "(friction_factor*length/diameter + minor_loss)*(v**2/(2*g))")
ex.step("Hs_max", r"H_{s,\mathrm{max}}", "m", "H_atm - H_vap - v**2/(2*g) - losses")
ex.require("ceiling < 10", "(Patm - Pv)/(rho g) is 10 m or more, so the claim Hs < 10 m cannot be proved")
ex.keep_if("Hs_max > 3")

# The texts write these two terms as h_Q, so that the proof does not hand over the formula of Hs_max.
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
ex.number("H_atm", points=1.5, relative=0.0065)
ex.number("v", points=1.5, relative=0.015)
ex.number("Hs_max", points=3, relative=0.015)

ex.alternative("outlet_added", when="outlet == 'unsaid'", minor_loss="minor_loss + 1")
ex.mistake("standard_atmosphere", when="abs(H_atm/10.335 - 1) > 0.0099", H_atm="10.335")
ex.mistake("diameter_as_radius", v="flow/(pi*diameter**2)")
ex.mistake("vapour_forgotten", when="H_vap > 0.023*Hs_max", H_vap="0")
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
