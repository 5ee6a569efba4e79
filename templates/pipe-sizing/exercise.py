"""A gravity main: the flow of the old pipe, and the diameter of the one that replaces it."""

import math
from itertools import pairwise

from tdgen.exercise import Between, Dice, Exercise, NoSolution, OneOf
from tdgen.exercise.kits.pipe_flow import (
    WATER_VISCOSITY,
    colebrook_equation,
    colebrook_factor,
    diameter_plot,
    gravity_main_sketch,
)
from tdgen.hydraulics import G, colebrook_diameter, colebrook_flow, colebrook_iterates

SIZES = (60, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000)


def next_size(diameter: float) -> float:
    if diameter > SIZES[-1] / 1000:
        raise NoSolution(f"the new pipe would be wider than the largest size on offer, {SIZES[-1]} mm")
    return min(size / 1000 for size in SIZES if size / 1000 >= diameter)


def flow_as_in_the_notes(diameter: float, J: float, rough: float, viscosity: float, Q: float) -> float:
    """With Q^⅔ where D^1.5 belongs, which has to be iterated."""
    root = math.sqrt(G * J)
    for _ in range(3):
        Q = -2.22 * diameter**2.5 * root * math.log10(rough + 1.78 * viscosity / (math.cbrt(Q**2) * root))
    return Q


def aimed_diameter(diameter: float, dice: Dice) -> Between:
    """Wider than the old pipe, and so far from any size that the estimate and its correction agree on one."""
    gaps = [
        Between(max(1.035 * below / 1000, 1.15 * diameter), min(0.95 * above / 1000, 1.7 * diameter))
        for below, above in pairwise(SIZES)
    ]
    if not (within_reach := [gap for gap in gaps if gap.low < gap.high]):
        raise NoSolution("no size on offer is a little wider than the old pipe")
    return dice.pick(within_reach)


def wanted_flow(
    aimed_diameter: float, loss: float, length: float, new_roughness: float, viscosity: float
) -> float:
    return colebrook_flow(loss, length, aimed_diameter, new_roughness, viscosity)


ex = Exercise()
ex.given("diameter", "D_0", "mm", OneOf(60, 80, 100, 125, 150, 200, 250, 300, 350, 400), course=200)
ex.given("roughness", r"\varepsilon_0", "mm", OneOf(0.0015, 0.045, 0.12, 0.15, 0.26, 0.6), course=0.26)
ex.given("viscosity", r"\nu", "m²/s", WATER_VISCOSITY, course=1e-6)
ex.given("length", "L", "m", lambda diameter: Between(8e3 * diameter, 2e4 * diameter), course=2000, step=50)
ex.hidden("aimed_velocity", Between(0.8, 1.6))
ex.given("loss", "h", "m", "0.02*length/diameter*aimed_velocity**2/(2*g)", course=20, step=0.5)
ex.hidden("aimed_diameter", aimed_diameter)
ex.given("new_roughness", r"\varepsilon_1", "mm", OneOf(0.0015, 0.045, 0.12, 0.15, 0.26), course=0.12)
ex.given("new_flow", "Q_1", "L/s", wanted_flow, course=100)

ex.step("J", "J", "m/km", "loss/length")
ex.step("rough", "a", "", "roughness/(3.7*diameter)")
ex.step("viscous", "b", "", "1.78*viscosity/(diameter**1.5*sqrt(g*J))")
ex.step("Q", "Q_0", "L/s", "-2.22*diameter**2.5*sqrt(g*J)*log10(rough + viscous)")
ex.step("first", "A", "", "new_roughness**1.25*(new_flow**2/(g*J))**4.75")
ex.step("second", "B", "", "viscosity*new_flow**9.4/(g*J)**5.2")
ex.step("D", "D_1", "mm", "0.66*(first + second)**0.04")
ex.step("Re", r"\mathrm{Re}", "", "4*new_flow/(pi*D*viscosity)")
ex.step("relative", r"\varepsilon_1/D_1", "", "new_roughness/D", figures=3)
ex.step("iterates", "", "", lambda Re, relative: (0.02, *colebrook_iterates(Re, relative)))
ex.step("factor", r"\lambda", "", lambda iterates: iterates[-1])
ex.step("D_C", "D_C", "mm", "(8*factor*new_flow**2/(pi**2*g*J))**(1/5)")
ex.step("DN", "D_N", "mm", lambda D_C: next_size(D_C))
ex.step(
    "factor_N",
    r"\lambda_N",
    "",
    lambda new_flow, DN, new_roughness, viscosity: colebrook_factor(new_flow, DN, new_roughness, viscosity),
)
ex.step("v_N", "v", "m/s", "4*new_flow/(pi*DN**2)")
ex.step("loss_N", r"\Delta H_N", "m", "8*factor_N*length*new_flow**2/(pi**2*g*DN**5)")
ex.let("Q_notes", flow_as_in_the_notes)
ex.require("4*Q/(pi*diameter*viscosity) > 4200 and Re > 4200", "the formulas need turbulent flow, Re > 4200")
ex.keep_if("5 <= loss <= 90", "the difference in level is not an ordinary one")
ex.keep_if(
    lambda D, D_C: next_size(0.985 * min(D, D_C)) == next_size(1.01 * max(D, D_C)), "a size is borderline"
)

ex.number("J", points=2, relative=0.01)
ex.number("Q", points=4, relative=0.015)
ex.number("D", points=4, relative=0.01)
ex.number("factor", points=3, relative=0.01)
ex.number("D_C", points=3, relative=0.01)
ex.number("DN", points=1, relative=0.005)
ex.number("loss_N", points=3, relative=0.02)

ex.method(
    "colebrook_flow",
    Q=lambda J, diameter, roughness, viscosity: colebrook_flow(J, 1, diameter, roughness, viscosity),
)
ex.method(
    "iterated_to_the_end",
    D_C=lambda new_flow, J, new_roughness, viscosity: colebrook_diameter(
        new_flow, J, 1, new_roughness, viscosity
    ),
)
ex.method(
    "colebrook_written_out",
    factor=colebrook_equation("factor", "Re", "relative"),
    factor_N=colebrook_equation("factor_N", "(4*new_flow/(pi*DN*viscosity))", "(new_roughness/DN)"),
)
ex.method("loss_from_the_velocity", loss_N="factor_N*(length/DN)*(v_N**2/(2*g))")
ex.method("size_from_the_estimate", DN=lambda D: next_size(D))
ex.mistake("viscous_term", when="abs(Q_notes/Q - 1) > 0.025", Q=flow_as_in_the_notes)
ex.mistake("natural_logarithm", Q="ln(10)*Q")
ex.mistake("pvc_roughness", when="roughness == 1.5e-6", roughness="0.00012")
ex.mistake("flow_in_litres", on=["D"], new_flow="1000*new_flow")
ex.mistake("estimate_kept", when="abs(D/D_C - 1) > 0.016", D_C="D")
ex.mistake("size_below", when="DN > 0.06", DN=lambda DN: SIZES[SIZES.index(round(1000 * DN)) - 1] / 1000)
ex.added_later("estimate_kept")

ex.figure("installation", gravity_main_sketch)
ex.figure("graph", diameter_plot)
