import pytest
from pytest import approx

from crestline import Study


@pytest.fixture
def battery(data):
    return data / "formats/coops_monthly/CO-OPS_8518750_met.csv"


def test_trend_works_from_monthly_extremes_alone(cli, battery):
    found = cli("trend", battery, "--periods", "10,100", "--json").json
    assert found["slope_m_per_year"] == approx(0.0031, abs=3e-4)  # near that of its own mean levels
    names = [(each["side"], each["distribution"]) for each in found["fits"]]
    assert names == [(side, name) for side in ("high", "low") for name in ("ev1", "ev2", "ev3", "lognormal")]
    assert found["fits"][0]["levels"][0].keys() == {"period_years", "level_m", "standard_error_m"}
    assert "Distributions of the net lows" in cli("trend", battery).out


def test_monthly_takes_an_index_and_saves_its_choices(cli, battery, data, tmp_path):
    index, saved = data / "formats/soi/cru_soi.dat", tmp_path / "monthly.crestline"
    options = ("--units", "m", "--rise", 3, "--index", index, "--terms", "location-annual,location-index")
    found = cli("monthly", battery, *options, "--year", 2000, "--save", saved, "--json").json
    assert list(found["selected"]["parameters"]) == ["b0", "b1", "b2", "b_I", "a0", "g0"]
    assert (found["rise_m_per_year"], found["year"], len(found["models"])) == (0.003, 2000, 3)
    assert Study.open(saved).monthly().selected.log_likelihood == found["selected"]["log_likelihood"]
    assert cli("run", saved, "--out", tmp_path).status == 0
    assert (tmp_path / "monthly-nested-models.csv").is_file()


def test_extremes_and_levels_give_the_same_gev(cli, data):
    common = (data / "textbook/portpirie.csv", "--units", "m", "--periods", "100", "--json")
    (fitted,), (compared,) = (
        cli(*each, *common).json["levels"] for each in (["extremes"], ["levels", "--method", "gev"])
    )
    assert fitted == {name: compared[name] for name in fitted}


def test_transfer_prints_both_rules(cli, battery):
    datums = (
        "--gauge-hat",
        1,
        "--gauge-mhws",
        0.7,
        "--gauge-mlws",
        -0.9,
        "--hat",
        1.2,
        "--mhws",
        0.9,
        "--mlws",
        -0.7,
    )
    found = cli("transfer", battery, *datums, "--method", "gev", "--periods", 100, "--json").json
    moved_m = [
        found[rule][0]["level_m"] - found["at_gauge"][0]["level_m"]
        for rule in ("by_lennon_ratio", "by_hat_difference")
    ]
    assert moved_m == approx([0.2, 0.2])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("trend", "--mhhw", 5), "is not above MHHW"),
        (("trend", "--years", "2000-2010"), "needs 19 years"),
        (("monthly", "--terms", "tide"), "--terms: there is no term called 'tide'"),
        (("monthly", "--rise", 1000), "--rise: "),
        (("extremes", "--fit", "eye"), "--fit: "),
        (("extremes", "--analysis", "pot"), "needs a series"),
        (("extremes", "--threshold", 2), "no effect on maxima"),
        (("extremes", "--largest", 3), "--largest has no effect on maxima"),
        (("extremes", "--index-value", 1), "no effect without an index"),
        (("transfer",), "the site's MHWS and MLWS"),
    ],
)
def test_bad_input_gets_one_message(cli, battery, arguments, message):
    run = cli(*arguments, battery)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


TYPED = "overtopping --level-table 1:3.6,100:4.6 --wave-table 1:1.5,100:2.2"


@pytest.mark.parametrize(
    ("command", "idle"),
    [
        ("extremes SERIES --analysis pot", "--year-start 7 --coverage 0.3"),
        ("extremes TABLE --analysis de-young", "--limits delta --year-start 7"),
        ("extremes TABLE --distribution lognormal", "--limits delta --fit l-moments"),
        ("extremes TABLE --fit l-moments --year-start 7 --coverage 0.5", "--base-year 2030 --limits delta"),
        ("extremes TABLE --keep-trend --limits delta", "--separation 100 --rise 3"),
        ("extremes TABLE --historic 1821:2.9", "--limits bootstrap --fit moments"),
        (TYPED, "--fetch 20 --mean-level 1 --trend 3"),
        ("overtopping --sea-state 3,1.5,5", "--fetch 20 --mean-level 1"),
        ("overtopping --level-table 1:3.6,100:4.6 --design-wind 25 --fetch 30", "--trend 3"),
    ],
)
def test_an_option_that_changes_nothing_is_named(cli, battery, year_file, command, idle):
    words = [{"SERIES": year_file, "TABLE": battery}.get(each, each) for each in command.split()]
    plain, run = cli(*words, "--json"), cli(*words, *idle.split(), "--json")
    result = "levels" if words[0] == "extremes" else "design"
    assert run.json[result] == plain.json[result]
    assert "Note:" not in plain.err
    named = {line.split()[1] for line in run.err.splitlines() if line.startswith("Note:")}
    assert named == set(idle.split()[::2])


def test_a_trend_that_cannot_be_removed_is_cautioned(cli, battery):
    for more, is_cautioned in (((), True), (("--rise", 3), False)):
        found = cli("extremes", battery, "--years", "2000-2013", "--remove-trend", *more, "--json").json
        assert ("trend-unknown" in [each["code"] for each in found["caution_details"]]) == is_cautioned
