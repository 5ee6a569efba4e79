"""A pump lifts water through one pipe. Change this file and its texts, then run `tdgen check`."""

from tdgen.exercise import Between, Exercise, OneOf, Sketch
from tdgen.exercise.kits.schematics import lift_sketch

ex = Exercise()

# The data: name, symbol, printed unit, each student's draw, and the fixed value for `tdgen solve`.
# The numbers on these lines are in the printed unit.
ex.given("static_head", "H_g", "m", Between(10, 90, log=True), course=40, step=1)
ex.given("length", "L", "m", Between(300, 3000, log=True), course=800, step=50)
ex.given("diameter", "D", "mm", OneOf(100, 125, 150, 200), course=150)
ex.given("friction_factor", r"\lambda", "", Between(0.021, 0.032), course=0.02, step=0.001)
ex.given("flow", "Q", "L/s", Between(8, 50, log=True), course=25, step=1)

# The solution: name, symbol, printed unit, formula. Formulas work in SI, and are printed as written.
ex.step("v", "v", "m/s", "4*flow/(pi*diameter**2)")
ex.step("losses", r"\Delta H", "m", "friction_factor*(length/diameter)*(v**2/(2*g))")
ex.step("HMT", r"\mathrm{HMT}", "m", "static_head + losses")
ex.keep_if("0.6 < v < 2.5", "the velocity is not an ordinary one")

# The questions each point at a step. A wrong answer is carried forward into the steps made from it.
ex.number("v", points=2, relative=0.01)
ex.number("losses", points=2, relative=0.02)
ex.number("HMT", points=1, relative=0.02)

# Another honest way, which must pass; a usual slip, which must fail and has its sentence in the texts.
ex.method("from_the_flow", losses="8*friction_factor*length*flow**2/(pi**2*g*diameter**5)")
ex.mistake("diameter_as_radius", v="flow/(pi*diameter**2)")


def installation() -> Sketch:
    sketch = lift_sketch()  # or Sketch(), to start from nothing; places are in mm
    sketch.text(28, 9, "$Q$", "above", gap=2)
    return sketch


ex.figure("installation", installation)
