"""What version 1.0.0 made public keeps working. Add to these lists; never take from them."""

import importlib
import zipfile
from pathlib import Path

import pytest

from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant, fixed_variant

RELEASED = {
    "tdgen": """
        NoSolution TdgenError check export_feedback export_marks export_moodle export_sheets generate grade
        gradebook list_exercises solve
    """,
    "tdgen.exercise": """
        Axis Between Claim Dice Exercise NoSolution OneOf Plot Sketch Tolerance round_to round_up
    """,
    "tdgen.hydraulics": """
        CV LAMINAR_BELOW RHO ROUGHNESS STANDARD_ATMOSPHERE TURBULENT_ABOVE Curve Duty G absorbed_power
        at_speed atmospheric_head blasius branch_flows cavitation_flow colebrook colebrook_diameter
        colebrook_flow colebrook_iterates coupled_efficiency darcy_factor delivered_flow drawdown
        dupuit_conductivity dupuit_drawdown euler_head fang fully_rough greatest_lift haaland head_loss
        homologous_flow hydraulic_power in_parallel in_series laminar laminar_resistance machine_head
        network_curve node_head npsh_available operating_flow overall_efficiency parabola pchip
        pipe_resistance pitot_velocity pressure_head pump_class pump_efficiency regime reynolds
        roughness_reynolds scaled segments shaft_power shutoff_and_droop similar_duty solve specific_speed
        speed_for_duty spline stagnation_pressure sudden_contraction sudden_expansion swamee_jain
        swamee_jain_diameter swamee_jain_flow synchronous_speed system_curve tip_speed total_head
        trimmed_duty vapour_pressure velocity velocity_head volumetric_efficiency water_viscosity well_curve
    """,
    "tdgen.exercise.kits.bench": """
        Readings Row Session TRIALS bench_sketch curves_graph is_a_sweep laws_graph simulated_session
    """,
    "tdgen.exercise.kits.machine_figures": """
        add_wheel blade_shapes_sketch catalogue_graph drive_and_screw_sketch efficiencies_graph
        impeller_graph impeller_sketch npsh_graph similar_wheels_sketch site_sketch suction_sketch
        table_plot
    """,
    "tdgen.exercise.kits.machines": """
        PUMPS bench_table best_pump catalogue flow_if_any horsepower npsh_table station_site
    """,
    "tdgen.exercise.kits.moody": """
        ROUGH_ABOVE SMOOTH_BELOW marked_moody_chart moody_chart
    """,
    "tdgen.exercise.kits.network_figures": """
        branches_sketch closed_tanks_sketch loop_sketch series_sketch shape_plot system_plot well_sketch
    """,
    "tdgen.exercise.kits.networks": """
        DIAMETERS Row System draw_branches mark_shares nearby_diameter pump_on_system pump_plot shared_flow
        sized_pipe standard_diameter sum_plot two_branches
    """,
    "tdgen.exercise.kits.pipe_flow": """
        WATER_VISCOSITY colebrook_factor diameter_plot energy_lines_plot fittings_sketch gravity_main_sketch
        machine_sketch pitot_sketch rough_pipe_sketch two_regimes_plot
    """,
    "tdgen.exercise.kits.pumping": """
        head_plot lift_installation table_flows table_heads
    """,
    "tdgen.exercise.kits.regulation": """
        Row System affinity_graph are_efficiencies control_efficiencies control_graph control_sketch
        drive_sketch efficiencies falling_heads flow_row parallel_graph parallel_table series_graph
        shaft_powers station_sketch system_through_the_duty usual_speed
    """,
    "tdgen.exercise.kits.schematics": """
        add_parallel add_series couplings_sketch lift_sketch
    """,
}
# The exercises of version 1.0.0, as `tdgen new --from` copied them into instructors' folders.
COPIES = zipfile.Path(Path(__file__).with_name("templates-1.0.0.zip"))


@pytest.mark.parametrize("name", RELEASED)
def test_every_released_name_still_imports_and_is_declared_public(name):
    module = importlib.import_module(name)
    for public in RELEASED[name].split():
        assert hasattr(module, public) and public in module.__all__, public


@pytest.mark.parametrize("name", [folder.name for folder in COPIES.iterdir()])
def test_an_exercise_copied_from_the_release_still_loads_and_draws(name, tmp_path):
    folder = tmp_path / "templates" / "mine"
    folder.mkdir(parents=True)
    for file in (COPIES / name).iterdir():
        (folder / file.name).write_bytes(file.read_bytes())
    exercise = load_exercise("mine", tmp_path)
    assert draw_variant(exercise, ["seed"]).data.keys() == exercise.parameters.keys()
    solution = fixed_variant(exercise).solve(exercise)
    assert all(solution.run(figure) for figure in exercise.figures.values())
