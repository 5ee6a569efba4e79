"""Three pipes, and the law that gives the friction factor of each."""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.moody import ROUGH_ABOVE, SMOOTH_BELOW, marked_moody_chart, moody_chart
from tdgen.exercise.kits.pipe_flow import WATER_VISCOSITY, colebrook_equation, rough_pipe_sketch
from tdgen.hydraulics import LAMINAR_BELOW, TURBULENT_ABOVE, colebrook, colebrook_iterates

# By regime: roughnesses in m, and velocities. Steel can have ε⁺ < 5, but lies well above the smooth curve.
PIPES = {
    "smooth": (OneOf(1.5e-6, 1.5e-6, 3e-6), Between(0.8, 2.4, log=True)),
    "transitional": (OneOf(1.2e-4, 1.5e-4, 2.6e-4, 4e-4), Between(1.2, 2.2, log=True)),
    "rough": (OneOf(1.2e-3, 1.5e-3, 2e-3), Between(1.5, 2.2, log=True)),
}

ex = Exercise()


def explicit_laws(roughness: str, diameter: str, re: str) -> dict[str, str]:
    """The sheet's three approximations of Colebrook's equation, in these names."""
    rough, relative = f"{roughness}/(3.7*{diameter})", f"{roughness}/{diameter}"
    return {
        "swamee_jain": f"0.25/log10({rough} + 5.74/{re}**0.9)**2",
        "haaland": f"(-1.8*log10(({rough})**1.11 + 6.9/{re}))**-2",
        "fang": f"1.613/ln(0.234*({relative})**1.1007 - 60.525/{re}**1.1105 + 56.291/{re}**1.0712)**2",
    }


smooth_law = {"A": lambda Re_A: colebrook(Re_A, 0), "B": lambda Re_B: colebrook(Re_B, 0)}


def smooth_tube(k: str, fluid: str, nu: str, re: Between, sizes: OneOf, course: tuple[float, float]) -> None:
    """The data and the question of tube k, whose viscosity is the parameter `nu`; `course` is its D and Q."""
    D, Q, Re = f"{fluid}_diameter", f"{fluid}_flow", f"Re_{k}"
    ex.given(D, f"D_{k}", "mm", sizes, course=course[0])
    # Within `re`, at an ordinary velocity.
    least, most = f"max({re.low}, 0.33*{D}/{nu})", f"min({re.high}, 2.8*{D}/{nu})"
    ex.hidden(f"share_{k}", Between(0, 1))
    ex.hidden(f"aimed_{Re}", f"{least}*({most}/{least})**share_{k}")
    ex.given(Q, f"Q_{k}", "L/s", f"aimed_{Re}*{nu}*pi*{D}/4", course=course[1], figures=2)
    ex.step(f"v_{k}", f"v_{k}", "m/s", f"4*{Q}/(pi*{D}**2)")
    ex.step(Re, rf"\mathrm{{Re}}_{k}", "", f"v_{k}*{D}/{nu}")
    ex.step(f"laminar_{k}", rf"\lambda_{k}", "", f"64/{Re}")
    ex.step(f"blasius_{k}", rf"\lambda_{k}", "", f"0.316/{Re}**(1/4)")
    ex.let(f"colebrook_{k}", smooth_law[k])
    ex.step(f"lambda_{k}", rf"\lambda_{k}", "", f"laminar_{k} if {Re} < {LAMINAR_BELOW} else blasius_{k}")
    why = f"in pipe {k}, Re must be below 2300 (laminar) or from 4200 to 100000 (Blasius)"
    ex.require(f"{Re} < {LAMINAR_BELOW} or {TURBULENT_ABOVE} < {Re} <= 1e5", why)
    ex.keep_if(f"0.3 < v_{k} < 3", "a velocity is not an ordinary one")
    ex.number(f"lambda_{k}", points=2.5, relative=0.015)
    other_law = {f"lambda_{k}": f"blasius_{k} if {Re} < {LAMINAR_BELOW} else laminar_{k}"}
    laws_differ = f"abs(blasius_{k}/laminar_{k} - 1) > 0.03"
    ex.mistake("wrong_law", other_law, when=laws_differ)
    ex.keep_if(laws_differ, "the wrong law gives the right friction factor")
    # The sheet's other formulas hold for a smooth tube too, with no roughness.
    laws = {"colebrook": f"colebrook_{k}", **explicit_laws("0", D, Re)}
    for name, law in laws.items():
        ex.alternative(f"{name}_in_{k}", {f"lambda_{k}": law}, when=f"{Re} > {TURBULENT_ABOVE}")


ex.given("oil_viscosity", r"\nu_A", "m²/s", Between(3e-5, 8e-5), course=5e-5, figures=2)
smooth_tube("A", "oil", "oil_viscosity", Between(680, 2100, log=True), OneOf(40, 50, 65, 80), (50, 3))
ex.given("viscosity", r"\nu", "m²/s", WATER_VISCOSITY, course=1e-6)
smooth_tube("B", "coolant", "viscosity", Between(7e3, 9e4, log=True), OneOf(16, 20, 26, 32, 40), (20, 0.4))
ex.given("diameter", "D", "mm", OneOf(100, 125, 150, 200, 250, 300, 400, 500), course=200)
ex.hidden("aimed_regime", OneOf(*PIPES))
ex.hidden("aimed_velocity", lambda aimed_regime: PIPES[aimed_regime][1])
ex.given("flow", "Q", "L/s", "aimed_velocity*pi*diameter**2/4", course=50, figures=2)
ex.given("roughness", r"\varepsilon", "mm", lambda aimed_regime: PIPES[aimed_regime][0], course=0.26)
ex.given("length", "L", "m", lambda diameter: Between(1500 * diameter, 5000 * diameter), course=1000, step=50)
ex.hidden("ageing", Between(1.8, 4))
deposits = "min(ageing*max(roughness, 1e-4), 0.048*diameter)"
ex.given("aged_roughness", r"\varepsilon'", "mm", deposits, course=1, figures=2)
ex.given("correlation", "", "", OneOf("swamee_jain", "haaland", "fang"), course="swamee_jain")

ex.step("v", "v", "m/s", "4*flow/(pi*diameter**2)")
ex.step("Re", r"\mathrm{Re}", "", "v*diameter/viscosity")
ex.step("relative", r"\varepsilon/D", "", "roughness/diameter", figures=3)
ex.step("lambda_M", r"\lambda_M", "", lambda Re, relative: colebrook(Re, relative), figures=3)
ex.step("iterates", r"\lambda_i", "", lambda Re, relative: (0.02, *colebrook_iterates(Re, relative)))
ex.step("lambda_C", r"\lambda", "", lambda Re, relative: colebrook(Re, relative))
ex.step("wall", r"\varepsilon^+", "", "Re*(roughness/diameter)*sqrt(lambda_C/8)", figures=3)
ex.let(
    "regime", f"'smooth' if wall < {SMOOTH_BELOW} else 'rough' if wall > {ROUGH_ABOVE} else 'transitional'"
)
ex.step("loss", r"\Delta H", "m", "lambda_C*(length/diameter)*(v**2/(2*g))")
for name, law in explicit_laws("aged_roughness", "diameter", "Re").items():
    ex.step(name, r"\lambda'", "", law)
ex.step("aged", "", "", lambda Re, aged_roughness, diameter: colebrook(Re, aged_roughness / diameter))
ex.step("lambda_X", r"\lambda'", "", "{'haaland': haaland, 'fang': fang}.get(correlation, swamee_jain)")
ex.require("correlation in ('swamee_jain', 'haaland', 'fang')", "correlation is swamee_jain, haaland or fang")
ex.require(f"{TURBULENT_ABOVE} < Re <= 1e8", "in pipe C, Re must be from 4200 to 1e8, as on the Moody chart")
ex.require("max(roughness, aged_roughness) <= 0.05*diameter", "the roughness is over 5 % of the diameter")
ex.keep_if("not (4.4 < wall < 5.6 or 62 < wall < 78)", "the flow is on the border of two regimes")

ex.number("Re", points=2, relative=0.015)
ex.number("lambda_M", points=2, relative=0.05)
ex.number("lambda_C", points=4, relative=0.01)
ex.choice("regime", ["smooth", "transitional", "rough"], points=2)
ex.number("loss", points=2.5, relative=0.02)
ex.number("lambda_X", points=2.5, relative=0.01)

ex.method("colebrook_written_out", lambda_C=colebrook_equation("lambda_C", "Re", "relative"))
ex.method("two_iterations", lambda_C=lambda Re, relative: colebrook_iterates(Re, relative, count=2)[-1])
ex.mistake("diameter_as_radius", v="flow/(pi*diameter**2)")
ex.mistake("diameter_in_mm", Re="1000*Re")
ex.mistake("natural_logarithm", lambda_C="lambda_C/ln(10)**2")
ex.mistake("roughness_ignored", when="wall > 5", on=["lambda_C"], relative="0")
ex.mistake("pvc_roughness", when="roughness == 1.5e-6", on=["lambda_C"], roughness="0.00012")

ex.figure("pipe", rough_pipe_sketch)
ex.figure("moody", moody_chart)
ex.figure(
    "reading",
    lambda Re, relative, Re_A, lambda_A, Re_B, lambda_B: marked_moody_chart(
        "C", Re, relative, {"A": (Re_A, lambda_A), "B": (Re_B, lambda_B)}
    ),
)
