"""A program written against the release keeps working. Additions are no break, and nor is a listed correction."""

import shlex
from fnmatch import fnmatchcase

import pytest

import crestline
from crestline import Study
from crestline.settings.waves import USUAL_BED_COT
from found import assert_detailed
from release import cases, inputs, recording, surface

# Results that the release had wrong: (case, key, reason). The case and the key may hold *, and a failure prints both.
# For example: ("wall-vertical", "discharges.*.discharge_l_s_m", "The release left out ...").
# The value is then free, so test it elsewhere. The key must still be there, with its type.
_LIFE = "The design sea state, the volumes and the options were the base year's, whatever the rise."
_GAP = "The rise between a short record and the start of the life was left out."
_STEEP = "A hindcast period could be shorter than any sea of that height has."
_TIDE = "Only high water was tried, on one fixed grid."
_RUN_UP = "Design values did not reach the run-up, on which a berm's effect rests."
_WORST = "The worst of the tide, the storminess and the design run-up were left out."
_STORMS = "Each height took one period, only high water was tried, and an event was a tide."
_SPRAY = "A wall's single waves took a slope's volumes, and a share that no source confirmed."
_REFIT = "The recommended estimate was fitted to too few coasts, and its limits held three times in four."
_CRESTS = ("crests_needed_m.*", "run_up_levels_m.*")
_OF_THE_LIFE = ("design_sea_state.*", "*_volume_m3_m")
CORRECTED: list[tuple[str, str, str]] = [
    (case, key, reason)
    for case, keys, reason in (
        *(
            (case, ("*.recommended,*_m",), _REFIT)
            for case in ("levels-edited", "*levels-one-year", "levels-future", "levels-low", "run-format-1")
        ),
        ("levels-future", ("design_life.*.level_m", "encounters.*_years"), _GAP),
        (
            "levels-direct",
            ("levels.r-largest,*_m", "design_life.r-largest,*.level_m"),
            "A flood in a short year was left out.",
        ),
        ("*wall-records", _OF_THE_LIFE, _LIFE),
        ("*wall-records", (*_CRESTS, "discharges.*_l_s_m", "rises.*"), _STORMS),
        ("wall-waves", (*_CRESTS, *_OF_THE_LIFE, "discharges.*_l_s_m"), _STORMS),
        ("wall-sea-state", ("sea_state.run_up_level_m", "sea_state.share_*", "sea_state.largest_*"), _SPRAY),
        ("wall-vertical", ("discharges.*_l_s_m",), "The discharge jumped where the waves turn impulsive."),
        ("wall-owen", ("design_sea_state.*", "options.*"), _LIFE),
        ("format-1-wall", (*_OF_THE_LIFE, "options.*", "rises.*"), _LIFE),
        ("wall-design-wind", ("crest_m", *_CRESTS, "discharges.*_l_s_m", "design_sea_state.*"), _STEEP),
        ("wall-wind", (*_CRESTS, "discharges.*_l_s_m", "design_sea_state.*"), _STEEP),
        ("wall-wind-table", ("crest_m", *_CRESTS, "discharges.*_l_s_m", "design_sea_state.*"), _TIDE),
        ("wall-vertical", (*_CRESTS, "design_sea_state.*"), _TIDE),
        ("wall-eurotop", (*_CRESTS, "discharges.*_l_s_m", "*_volume_m3_m"), _RUN_UP),
        (
            "every-setting-wall",
            (*_CRESTS, *_OF_THE_LIFE, "discharges.*_l_s_m", "options.*", "rises.*", "sea_state.*"),
            _WORST,
        ),
        ("run-format-1", ("*.overtopping.*",), "As for the same studies' own cases."),
    )
    for key in keys
]

RELEASED = recording.load("interface")
EVERY_CASE = cases.SIMULATED | cases.SLOW | cases.ON_REAL_GAUGES


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return inputs.write_all(tmp_path_factory.mktemp("simulated"))


@pytest.fixture
def replay(cli, folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def check(name, elsewhere=None):
        case = EVERY_CASE[name]
        answer = surface.answer(case, cli, folder, elsewhere)
        found = list(recording.differences(recording.load(name), answer, case.tolerance))
        if broken := unexcused(name, found, CORRECTED):
            pytest.fail("\n".join([f"{name} differs from {recording.RELEASE}:", *broken]), pytrace=False)
        if not callable(case.asked) and not case.asked.startswith("run"):
            assert_detailed(answer)

    return check


def unexcused(name, found, corrected):
    """What no correction covers; and any correction that covers nothing, lest it hide a later fault."""
    keys = [key for case, key, _ in corrected if fnmatchcase(name, case)]
    used = {(each, key) for each in found for key in keys if each.is_of_value and fnmatchcase(each.key, key)}
    excused, needed = {each for each, _ in used}, {key for _, key in used}
    return [
        *(f"{each.key} {each.finding}" for each in found if each not in excused),
        *(f"{key} is listed as corrected, but has not changed" for key in keys if key not in needed),
    ]


def assert_holds(recorded, actual):
    assert [f"{each.key} {each.finding}" for each in recording.differences(recorded, actual)] == []


@pytest.mark.parametrize(
    "name", [*cases.SIMULATED, *(pytest.param(each, marks=pytest.mark.slow) for each in cases.SLOW)]
)
def test_the_results_on_simulated_records_stand(replay, name):
    replay(name)


@pytest.mark.slow
@pytest.mark.parametrize("name", cases.ON_REAL_GAUGES)
def test_the_documented_results_on_real_gauges_stand(data, replay, name):
    replay(name, {word: data / path for word, path in inputs.REAL.items()})


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_every_flag_is_listed_and_takes_a_value_if_it_did(cli, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "300")
    flags = RELEASED["commands"][command]
    with_values = [*flags["value"], *flags["repeatable"]]
    # A flag that is unknown, or takes no value, is refused before the help is shown.
    shown = cli(command, *(f"{flag}=1" for flag in with_values), "--help")
    assert shown.status == 0, shown.err
    assert {*with_values, *flags["switch"]} - surface.flags_in(shown.out) == set()
    # A switch that had come to take a value would swallow the --help after it.
    assert [flag for flag in flags["switch"] if cli(command, flag, "--help").status] == []


def test_the_version_and_the_flags_of_the_window_remain(cli):
    assert cli("--version").out.strip() == f"Crestline {crestline.__version__}"
    assert set(RELEASED["window_flags"]) - surface.window_flags() == set()


def test_bad_input_exits_with_2_and_prints_no_result(cli, tmp_path):
    run = cli("levels", tmp_path / "absent.csv", "--json")
    assert (run.status, run.out) == (2, "")
    assert "absent.csv" in run.err


def test_the_public_names_and_the_kinds_of_error_remain():
    assert [
        name for name in RELEASED["names"] if name not in crestline.__all__ or not getattr(crestline, name)
    ] == []
    for name, base in RELEASED["errors"].items():
        assert issubclass(getattr(crestline, name), getattr(crestline, base, Exception))
    with pytest.raises(crestline.InputError):
        Study().revise(roughness=-1)
    with pytest.raises(crestline.AnalysisError):
        Study().tide()


@pytest.mark.parametrize("method", RELEASED["methods"])
def test_every_call_of_a_method_still_binds(method):
    """What went by `**` may now be spelled out; the tests of the settings and reading options hold those names."""
    before = [each for each in RELEASED["methods"][method] if each["kind"] != "VAR_KEYWORD"]
    now = {each["name"]: each for each in surface.parameters(getattr(Study, method))}
    for position, parameter in enumerate(before):
        if parameter["kind"] == "VAR_POSITIONAL":
            assert list(now.values())[position]["kind"] == "VAR_POSITIONAL"
            continue
        kept = now[parameter["name"]]
        assert kept["kind"] in (parameter["kind"], "POSITIONAL_OR_KEYWORD")
        assert parameter["kind"] == "KEYWORD_ONLY" or list(now).index(kept["name"]) == position
        assert parameter["default"] in (None, kept["default"])
    required = {name for name, each in now.items() if each["default"] is None and "VAR" not in each["kind"]}
    assert required <= {each["name"] for each in before}


def test_every_setting_keeps_its_default(tmp_path):
    saved = surface.resaved(Study(), tmp_path)[0]["settings"]
    # Unset, it follows the design period, whose default it had.
    saved["long_period_years"] = saved["long_period_years"] or saved["design_period_years"]
    # Unset, it is what it was, unless there is a profile; and the release had none.
    saved["bed_slope_cot"] = saved["bed_slope_cot"] or USUAL_BED_COT
    # The release's was for a slope averaged with the foreshore's, which Crestline does not take.
    assert_holds(RELEASED["settings"] | {"shallow_exponent": -0.92}, saved)


def test_every_setting_is_taken_saved_and_reopened(tmp_path):
    Study().revise(**cases.SETTINGS).save(tmp_path / "all.crestline")
    index, _ = surface.resaved(Study.open(tmp_path / "all.crestline"), tmp_path)
    assert_holds(cases.SETTINGS, index["settings"])
    as_the_release_stored_them, _ = surface.stored(inputs.FIXTURES / "format-1-every-setting.crestline")
    assert_holds(as_the_release_stored_them["settings"], index["settings"])


@pytest.mark.parametrize("options", [{}, cases.READING], ids=["defaults", "given"])
def test_every_reading_option_is_taken_saved_and_reopened(folder, tmp_path, options):
    Study().add(folder / "awkward.csv", **options).save(tmp_path / "read.crestline")
    index, _ = surface.resaved(Study.open(tmp_path / "read.crestline"), tmp_path)
    assert_holds(RELEASED["reading_options"] | options, index["records"][0]["options"])


def test_the_cases_leave_nothing_of_the_release_untried():
    for given, defaults in (
        (cases.SETTINGS, RELEASED["settings"]),
        (cases.READING, RELEASED["reading_options"]),
    ):
        assert [name for name, default in defaults.items() if given.get(name, default) == default] == []
    lines = [
        [*shlex.split(each.asked), "--json"] for each in cases.SIMULATED.values() if not callable(each.asked)
    ]
    assert {line[0] for line in lines} == RELEASED["commands"].keys()
    # Help does not show whether a flag may be repeated, so that is held by results that need both of two.
    least = {
        (flag, 2 if kind == "repeatable" else 1)
        for flags in RELEASED["commands"].values()
        for kind in flags
        for flag in flags[kind]
    }
    assert [flag for flag, count in least if not any(line.count(flag) >= count for line in lines)] == []


def test_each_recording_has_its_case_and_each_correction_a_case_and_a_reason():
    assert {path.stem for path in recording.FOLDER.glob("*.json")} == {"interface", *EVERY_CASE}
    for case, _, reason in CORRECTED:
        assert reason.strip()
        assert any(fnmatchcase(name, case) for name in EVERY_CASE), case


_ROW = {"method": "gev", "period_years": 10.0, "level_m": 3.0}


@pytest.mark.parametrize(
    ("changes", "corrected", "broken"),
    [
        ({"new": 1, "levels": [_ROW | {"new": 1}]}, None, []),
        ({"levels": [_ROW | {"level_m": 3.000001}]}, None, []),
        ({"levels": [_ROW | {"level_m": 3.00001}]}, None, ["levels.gev,10.level_m"]),
        ({"levels": [_ROW | {"level_m": 2.99999}]}, None, ["levels.gev,10.level_m"]),
        ({"levels": [_ROW | {"level_m": float("nan")}]}, None, ["levels.gev,10.level_m"]),
        ({"levels": [_ROW | {"level_m": None}]}, None, ["levels.gev,10.level_m"]),
        ({"levels": []}, None, ["levels"]),
        ({"count": 4.0}, None, ["count"]),
        ({"cautions": [{"code": "short"}]}, None, ["cautions"]),
        ({"levels": [_ROW | {"level_m": 4.0}]}, "levels.*.level_m", []),
        ({"levels": [_ROW | {"level_m": "3.0"}]}, "*", ["levels.gev,10.level_m", "*"]),
        ({"levels": [{"method": "gev", "period_years": 10.0}]}, "*", ["levels.gev,10.level_m", "*"]),
        ({}, "count", ["count"]),
    ],
)
def test_the_comparison_allows_additions_and_corrections_and_no_more(changes, corrected, broken):
    recorded = {"count": 4, "levels": [_ROW], "cautions": recording.SENTENCES}
    found = list(recording.differences(recorded, recorded | {"cautions": ["Reworded."]} | changes, 1e-6))
    lines = unexcused("case", found, [("case", corrected, "Why")] if corrected else [])
    assert [line.split()[0] for line in lines] == broken
