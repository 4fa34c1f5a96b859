import math

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calc import formulas
from calc.checks import check, screen
from calc.formulas.mounting import Mounting
from calc.model.duty import Duty
from calc.model.finding import RANK
from calc.model.pair import Bearing, Neck
from tests.calc.examples import FAMILIES, pair

NUTS = ["CuSn12", "brass", "C15", "GGC-25", "POM", "FCS", "PAN 16 GZ"]
pairs = st.builds(
    pair,
    st.sampled_from(FAMILIES),
    st.integers(5, 150),
    st.sampled_from(NUTS),
    st.sampled_from(["C45", "1.4301", "42CrMo4"]),
    rolled=st.booleans(),
    journals=st.just((Neck("end", 5, True),)),
    bearings=st.just((Bearing("B", 20_000, 15_000, 3000),)),
)
duties = st.builds(
    Duty,
    load=st.floats(0, 5.5).map(lambda power: 10**power),
    feed=st.floats(-2, 1.3).map(lambda power: 10**power),
    span=st.integers(20, 5000),
    mounting=st.sampled_from(Mounting),
    service=st.sampled_from([None, "continuous", "intermittent", "occasional"]),
    lubricated=st.booleans(),
    preload=st.sampled_from([None, 200]),
    pv_limit=st.sampled_from([None, 30]),
    temperature_rise=st.sampled_from([None, 5]),
    wear_allowance=st.just(0.1),
    min_life=st.sampled_from([None, 1000]),
    max_torque=st.just(10),
    max_backlash=st.just(0.1),
    max_position_error=st.just(0.1),
)


def assert_no_safer(harder, easier):
    for name, before in easier.items():
        after = harder[name]
        assert RANK[after.status] >= RANK[before.status] or (before.status, after.status) == (
            "pass",
            "skipped",
        ), name
        if None not in (before.utilisation, after.utilisation):
            assert after.utilisation >= before.utilisation * (1 - 1e-12), name


@settings(max_examples=300)
@given(pairs, duties, st.sampled_from(["load", "feed", "span"]), st.floats(1, 20))
def test_more_load_speed_or_span_never_raises_a_safety(hardware, duty, field, factor):
    harder = duty.replace(**{field: getattr(duty, field) * factor})
    assert_no_safer(screen(hardware, harder), screen(hardware, duty))


@given(st.sampled_from(FAMILIES), st.sampled_from(NUTS), st.integers(5, 100), st.integers(1, 100), duties)
def test_a_longer_nut_is_never_less_safe(thread, nut, length, more, duty):
    assert_no_safer(screen(pair(thread, length, nut), duty), screen(pair(thread, length + more, nut), duty))


@settings(max_examples=12)
@given(pairs, st.integers(1, 3000), st.integers(1, 100), st.integers(5, 100), st.integers(40, 150))
def test_units_never_change_a_result(hardware, pounds, ipm, inches, fahrenheit):
    newtons, celsius = pounds * 4.4482216152605, (fahrenheit - 32) / 1.8
    bare = check(hardware, Duty(load=newtons, feed=ipm * 0.0254, span=inches * 25.4, temperature=celsius))
    imperial = {"load": f"{pounds} lbf", "feed": f"{ipm} in/min", "span": f"{inches} in"}
    metric = {
        "load": f"{newtons / 1000} kN",
        "feed": f"{ipm * 25.4 / 60} mm/s",
        "span": f"{inches * 2.54} cm",
    }
    for fields in (imperial, metric):
        found = check(hardware, Duty(**fields, temperature=f"{fahrenheit} °F"))
        for key, value in bare.results.items():
            assert found.results[key] == (approx(value, rel=1e-9) if isinstance(value, float) else value)
        assert [each.status for each in found.checks.values()] == [
            each.status for each in bare.checks.values()
        ]


@given(pairs, duties)
def test_a_speed_is_its_feed(hardware, duty):
    by_speed = screen(hardware, duty.replace(feed=None, speed=1000 * duty.feed / hardware.thread.lead))
    for name, finding in screen(hardware, duty).items():
        assert by_speed[name].value == approx(finding.value)


@given(st.floats(1, 60), st.floats(5, 100), st.floats(0.001, 0.3), st.integers(0, 30))
def test_no_thread_makes_energy(lead, diameter, friction, flank):
    lead = min(lead, 2 * diameter)
    ideal, thread = 1000 * lead / (2000 * math.pi), (lead, diameter, friction, flank)
    assert formulas.holding_torque(1000, *thread) < ideal < formulas.drive_torque(1000, *thread)
    assert formulas.holding_torque(1000, *thread) == approx(max(0, -formulas.lowering_torque(1000, *thread)))


@given(st.floats(5, 100), st.sampled_from(Mounting), st.floats(150, 900))
def test_johnson_meets_euler_at_half_the_yield_load(core, mounting, strength):
    span = formulas.transition_slenderness(210_000, strength) / formulas.slenderness(core, 1, mounting)
    for side in (0.999_999, 1.000_001):
        load = formulas.buckling_load(core, span * side, mounting, 210_000, strength)
        assert load == approx(strength * math.pi * core**2 / 8, rel=1e-5)
