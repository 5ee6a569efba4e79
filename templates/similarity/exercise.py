"""From a model to its prototype, then the size and speed of a similar pump for another duty."""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.machine_figures import similar_wheels_sketch
from tdgen.exercise.kits.regulation import attainable_efficiency

ex = Exercise()
ex.given("model_speed", "n_m", "tr/min", OneOf(1200, 1450, 1800, 2400, 2900), course=1450)
ex.given(
    "model_diameter",
    "D_m",
    "mm",
    lambda model_speed: Between(0.14, min(0.26, 480 / model_speed)),
    course=200,
    step=10,
)
ex.hidden("head_coefficient", Between(0.42, 0.54))
ex.hidden("aimed_ns", Between(24, 60, log=True))
model_head = "head_coefficient*(pi*model_diameter*model_speed/60)**2/g"
ex.given("model_head", "H_m", "m", model_head, course=12, step=0.5)
ex.given("model_flow", "Q_m", "L/s", "(aimed_ns*model_head**0.75/model_speed)**2", course=25, figures=2)
ex.hidden(
    "aimed_efficiency", lambda model_flow, dice: attainable_efficiency(model_flow) - dice.uniform(0, 0.2)
)
ex.given("model_power", "P_m", "kW", "rho*g*model_flow*model_head/aimed_efficiency", course=3.8)
ex.hidden("aimed_scale", OneOf(2.5, 3, 3.5, 4, 5))


def prototype_speed(model_speed: float, model_head: float, aimed_scale: float) -> OneOf:
    """A motor's speed that gives the prototype an ordinary head."""
    heads = {n: model_head * (aimed_scale * n / model_speed) ** 2 for n in (485, 585, 730, 960)}
    return OneOf(*[n for n, head in heads.items() if 14 < head < 130] or heads)


ex.given("speed", "n_p", "tr/min", prototype_speed, course=730)
ex.given("diameter", "D_p", "mm", "aimed_scale*model_diameter", course=800, step=10)
ex.hidden("other_scale", Between(1.6, 3.2, log=True))
ex.hidden(
    "other_speed", lambda model_speed: Between(max(600, 0.3 * model_speed), 0.86 * model_speed, log=True)
)
ex.given("wanted_head", "H_2", "m", "model_head*(other_scale*other_speed/model_speed)**2", course=40, step=1)
wanted_flow = "model_flow*other_scale**2*sqrt(wanted_head/model_head)"
ex.given("wanted_flow", "Q_2", "L/s", wanted_flow, course=200, figures=2)

ex.step("Q_p", "Q_p", "L/s", "model_flow*(speed/model_speed)*(diameter/model_diameter)**3")
ex.step("H_p", "H_p", "m", "model_head*(speed/model_speed)**2*(diameter/model_diameter)**2")
ex.step("P_law", "P_p", "kW", "model_power*(speed/model_speed)**3*(diameter/model_diameter)**5")
# Written through Q and H, so that a slip in either is carried forward to the power.
ex.step("P_p", "P_p", "kW", "model_power*(Q_p/model_flow)*(H_p/model_head)")
ex.step("eta", r"\eta", "%", "rho*g*model_flow*model_head/model_power", figures=3)
ex.step("D_2", "D_2", "mm", "model_diameter*sqrt(wanted_flow/model_flow)*(model_head/wanted_head)**(1/4)")
ex.step("n_2", "n_2", "tr/min", "model_speed*(model_diameter/D_2)*sqrt(wanted_head/model_head)")
ex.step("Ns", "N_s", "", "model_speed*sqrt(model_flow)/model_head**(3/4)", figures=3)
ex.require("eta < 1", "the model would give the water more power than it absorbs")
ex.keep_if("model_power < 40000", "the model is too powerful for a test bench")
ex.keep_if("abs(n_2/model_speed - 1) > 0.1", "the second pump turns at nearly the model's speed")
ex.keep_if(
    "14 < H_p < 130 and 10 < wanted_head < 130 and 450 < n_2 < 3000",
    "a head or a speed is not an ordinary one",
)

ex.number("Q_p", points=1.5)
ex.number("H_p", points=1.5)
ex.number("P_p", points=1.5)
ex.number("eta", points=1, relative=0.015)
ex.number("D_2", points=3, relative=0.015)
ex.number("n_2", points=1.5)

ex.method("power_from_the_law", P_p="P_law")
ex.method("power_from_the_efficiency", P_p="rho*g*Q_p*H_p/eta")
ex.method("speed_from_the_flow", n_2="model_speed*(wanted_flow/model_flow)*(model_diameter/D_2)**3")
ex.method("speed_from_the_specific_speed", n_2="Ns*wanted_head**(3/4)/sqrt(wanted_flow)")
resized, other_speed = "abs(diameter/model_diameter - 1) > 0.05", "abs(speed/model_speed - 1) > 0.05"
ex.mistake("size_forgotten", when=resized, Q_p="model_flow*speed/model_speed")
ex.mistake("size_forgotten", when=resized, H_p="model_head*(speed/model_speed)**2")
ex.mistake("flow_as_area", when=resized, Q_p="Q_p*model_diameter/diameter")
ex.mistake("speed_squared", when=other_speed, P_p="P_law*model_speed/speed")
ex.mistake("speed_forgotten", when=other_speed, P_p="model_power*(diameter/model_diameter)**5")
same_speed = "model_diameter*(wanted_flow/model_flow)**(1/3)"
ex.mistake("speed_kept", when="abs(n_2/model_speed - 1) > 0.1", D_2=same_speed)
# A wrong law of the first part gives a wrong diameter in the second.
flows, heads = "(wanted_flow/model_flow)", "sqrt(wanted_head/model_head)"
ex.mistake("flow_as_area", when="abs(D_2/model_diameter - 1) > 0.05", D_2=f"model_diameter*{flows}/{heads}")
ex.mistake(
    "size_forgotten", when="abs(D_2/model_diameter - 1) > 0.1", D_2=f"model_diameter*({flows}/{heads})**(1/3)"
)

ex.figure("wheels", similar_wheels_sketch)
