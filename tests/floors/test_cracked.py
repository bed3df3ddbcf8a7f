"""Cracked floors against integrated curvatures, an independent NGSolve model and a test; and their statics."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

import voidslab as vs
from tests.cracked_plans import CONCRETE, MEASURED, mcneice, mesh, panel, random_cracked_plan, strip
from voidslab.floors.cracking import iteration


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.fixture(scope="module")
def long_term_strip():
    return vs.analyze_plate(strip())


def test_a_strip_meets_its_integrated_curvature(long_term_strip):
    """By virtual work on a fibre section, with shear, in a script that shares no code with ours."""
    assert long_term_strip.max_deflection == pytest.approx(0.023577, rel=1e-4)
    assert abs(long_term_strip.max_deflection / 0.023577 - 1) < long_term_strip.convergence.error + 2e-5
    (span,) = long_term_strip.to_dict()["cracking"]["spans"]
    assert span["span_over_deflection"] == pytest.approx(6 / 0.023577, rel=1e-3)
    assert span["elastic"] < span["cracked"] < span["long_term"]


def test_a_beam_with_the_strips_factors_has_its_deflection(long_term_strip):
    factors = long_term_strip.to_dict()["cracking"]["factors"]
    plate = vs.analyze(strip().slab)
    load = 4e3 + 2500 * 9.80665 * 0.25

    def bending(x):
        factor = next(zone["m11"] for zone in factors["zones"] if x <= zone["x"][1])
        return load * x * (6 - x) / 2 * x / (factor * plate.neutral_stiffness["D11"])

    shear = load * 6**2 / 8 / (factors["other"] * plate.stiffness["Sx"])
    assert quad(bending, 0, 3, points=[1.5])[0] + shear == pytest.approx(0.023577, rel=0.005)


@pytest.mark.slow
def test_a_panel_on_columns_meets_an_independent_ngsolve_model():
    """That model has no membrane forces, and cracks evenly over each of its elements."""
    assert vs.analyze_plate(panel()).max_deflection == pytest.approx(0.0151, rel=0.005)
    uncracked = replace(panel(), slab=replace(panel().slab, material=replace(CONCRETE, fct=15e6)))
    assert vs.analyze_plate(uncracked).max_deflection == pytest.approx(0.010095, rel=0.01)


@pytest.mark.slow
def test_mcneices_slab_lies_between_its_two_tensile_strengths_once_it_cracks():
    for load in (5730, 6760, 7540):
        weak, strong = (vs.analyze_plate(mcneice(load, fct)).at(0.381, 0.4572).w for fct in (2.9e6, 4.51e6))
        assert strong < MEASURED[load] < weak


def test_a_load_too_small_to_crack_gives_the_elastic_answer():
    light = replace(strip(), size=(3, 3), edges="SCSF", cracking={})
    cracked, elastic = (vs.analyze_plate(plan, tol=0.05) for plan in (light, replace(light, cracking=None)))
    assert cracked.max_deflection == pytest.approx(elastic.max_deflection, rel=1e-3)
    assert cracked.max_deflection == pytest.approx(cracked.to_dict()["cracking"]["elastic"]["max_deflection"], rel=1e-9)
    assert cracked.to_dict()["cracking"]["cracked"]["cracked_area"] == {"soffit": 0, "top": 0}
    assert "would-crack" not in codes(elastic)


def test_creep_alone_multiplies_the_deflection_of_plain_concrete():
    plain = vs.Plan(slab=vs.Slab(depth=0.3, material=CONCRETE), size=(3, 2), edges="SSSS", pressure=5e3)
    stages = vs.analyze_plate(replace(plain, cracking={"creep": 2}), tol=0.05).to_dict()["cracking"]
    assert stages["long_term"]["max_deflection"] == pytest.approx(3 * stages["elastic"]["max_deflection"], rel=1e-6)


def test_a_floor_that_is_taken_as_uncracked_says_where_it_would_crack():
    (warning,) = vs.analyze_plate(replace(strip(), cracking=None)).warnings
    moment = (4e3 + 2500 * 9.80665 * 0.25) * 6**2 / 8
    cracking_moment = vs.analyze(strip().slab).to_dict()["cracked"]["x"]["sagging"]["moment"]
    assert warning.code == "would-crack"
    assert f"(3000 mm, 0 mm), the moment along x is {moment / cracking_moment:.2f} times" in warning


def test_a_crack_with_no_steel_is_refused_with_its_place():
    bottom_only = replace(strip().slab, bars=mesh(0.028, 0.012, 0.15))
    with pytest.raises(vs.InputError, match=r"top face cracks at \(\d mm, .*no bars along x"):
        vs.analyze_plate(replace(strip(), slab=bottom_only, size=(3.5, 0.3), edges="CFFF"), tol=0.05)


def test_steel_that_would_yield_is_named_with_its_place():
    (warning,) = vs.analyze_plate(replace(strip(), pressure=27e3, cracking={}), tol=0.05).warnings
    lever = 0.222 - 0.052 / 3  # 52 mm are in compression
    stress = (27e3 + 2500 * 9.80665 * 0.25) * 6**2 / 8 / (np.pi * 0.008**2 / 0.15 * lever)
    assert warning.code == "steel-yields" and "(3000 mm" in warning
    assert float(warning.split("reach ")[1].split()[0]) == pytest.approx(stress / 1e6, rel=0.01)


def test_an_iteration_that_does_not_settle_says_where(monkeypatch):
    monkeypatch.setattr(iteration, "MOST_ITERATIONS", 5)
    with pytest.raises(vs.VoidslabError, match=r"did not settle.* near \(\d+"):
        vs.analyze_plate(strip())


@pytest.mark.slow
def test_turning_the_slab_and_the_plan_together_changes_nothing():
    tubes = vs.Slab(depth=0.25, material=CONCRETE, void=vs.Tube(diameter=0.13, spacing=0.2), bars=strip().slab.bars)
    top = {"diameter": 0.012, "spacing": 0.15, "z": 0.21}
    common = {"slab": tubes, "pressure": 22e3, "cracking": {}}
    along_x = vs.Plan(size=(5, 2), edges="CMSF", bars=top | {"direction": "x", "x": (0, 1.5), "y": (0, 2)}, **common)
    along_y = vs.Plan(
        size=(2, 5), edges="MCFS", direction="y", bars=top | {"direction": "y", "y": (0, 1.5), "x": (0, 2)}, **common
    )
    first, second = (vs.analyze_plate(plan, tol=0.1).to_dict()["cracking"] for plan in (along_x, along_y))
    assert first["cracked"]["max_deflection"] == pytest.approx(second["cracked"]["max_deflection"], rel=2e-3)
    assert first["cracked"]["max_deflection"] > 1.2 * first["elastic"]["max_deflection"]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))])
def test_a_random_plan_settles_and_meets_statics(seed):
    result = vs.analyze_plate(random_cracked_plan(seed), tol=0.05)
    reactions = sum(support.reaction for support in (*result.columns, *result.supports))
    assert result.reached
    assert reactions == pytest.approx(result.plan.total_load, rel=1e-6)
    assert result.cracking.factors.max_deflection == pytest.approx(result.max_deflection, rel=0.01)


@pytest.mark.slow
def test_a_cantilever_has_its_deflection_from_its_root_and_its_absolute_one():
    columns = {"x": [0.15, 4], "y": [0.15, 4.85], "size": (0.3, 0.3)}
    plan = replace(strip(), size=(5.2, 5), edges="FFFF", columns=columns, pressure=0.0, cracking={})
    result = vs.analyze_plate(plan, tol=0.05)
    _, cantilever = result.to_dict()["cracking"]["spans"]
    root, tip = result.surface([4, 5.2], np.linspace(0, 5, 101))
    assert cantilever["span"] == pytest.approx(1.2)
    assert cantilever["cracked"] == pytest.approx(max(tip - root, key=abs), rel=0.01)
    assert cantilever["absolute"] == pytest.approx(max(*root, *tip, key=abs), rel=0.01)
