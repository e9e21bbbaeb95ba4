import pytest
from pytest import approx

from crestline import Study
from simulated import TYPED

LEVELS = ("--level-table", ",".join(f"{years}:{level_m}" for years, level_m in TYPED["level_table"]))


def test_one_sea_state(cli):
    options = ("--sea-state", "0,2,5", "--set", "state_period_kind=spectral", "--slope", 3, "--crest", 5)
    found = cli("overtopping", *options, "--design-values", "--json").json
    assert found["sea_state"]["discharge_l_s_m"] == approx(0.8414, abs=6e-5)
    assert "0.374" in cli("overtopping", *options, "--formula", "eurotop").out


def test_every_flag_reaches_its_setting(cli):
    found = cli(
        *(
            "overtopping",
            *LEVELS,
            "--design-wind",
            "1:18,100:27",
            "--fetch",
            "0:90:40:12,90:120:15",
            "--json",
        ),
        *(
            "--toe",
            0,
            "--breaking",
            "goda",
            "--angle",
            20,
            "--berm",
            "4,6",
            "--correlation",
            0.4,
            "--rise",
            5,
        ),
        *("--option", "Sheet piles: B:structure=vertical,formula=eurotop", "--set", "tidal_range_m=4"),
    ).json
    study = Study().revise(
        level_table=TYPED["level_table"],
        wind_table=[(1, 18), (100, 27)],
        fetch_sectors=[(0, 90, 40, 12), (90, 120, 15, None)],
        toe_level_m=0,
        breaking="goda",
        wave_angle_deg=20,
        berm_level_m=4,
        berm_width_m=6,
        correlation=0.4,
        tidal_range_m=4,
        rise_mm_per_year=5,
        wall_options={"Sheet piles: B": {"structure": "vertical", "formula": "eurotop"}},
    )
    result = study.overtopping()
    assert found["options"] + found["rises"] == [vars(each) for each in (result.options[0], result.rises[0])]
    assert (found["crests_needed_m"], found["yearly_volume_m3_m"]) == (
        result.crests_needed_m,
        result.yearly_volume_m3_m,
    )


@pytest.mark.parametrize(
    ("options", "finding"),
    [
        (("--design-wind", 20), "need a fetch"),
        (("--design-wind", 20, "--fetch", "0:90"), "--fetch is '0:90'"),
        (("--sea-state", "1,2"), "3 numbers"),
        (("--sea-state", "1,2,5", "--set", "breaker_index=9"), "--set breaker_index: 9 should be"),
        (("--sea-state", "1,2,5", "--set", "breaker"), "name and its value"),
        (("--sea-state", "1,2,5", "--formula", "owen", "--structure", "rubble"), "--structure: Owen's"),
    ],
)
def test_bad_options_are_named(cli, options, finding):
    run = cli("overtopping", *LEVELS, *options)
    assert (run.status, run.out) == (2, "")
    assert finding in run.err


def test_a_datum_shift_is_refused_for_typed_levels(cli):
    run = cli("overtopping", *LEVELS, "--wave-table", "1:1,100:2", "--datum-shift", 0.5)
    assert (run.status, "no effect on typed levels" in run.err) == (2, True)


def test_a_level_and_waves_that_never_vary_are_one_sea_state():
    tables = {"level_table": [(1, 3), (100, 3)], "wave_table": [(1, 1), (100, 1)]}
    found = Study().revise(**tables, state_level_m=3, state_height_m=1).overtopping()
    assert found.crest_m == approx(found.sea_state.crest_needed_m, abs=1e-3)
