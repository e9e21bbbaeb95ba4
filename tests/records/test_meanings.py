"""Each column is read as what it is, and nothing is dropped unsaid. The values are simulated."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import InputError, Study
from crestline.errors import Question
from crestline.records.options import ReadOptions, RecordFile
from crestline.records.quantities.vocabulary import meaning_of
from crestline.records.reading import read_record
from crestline.records.series import join
from crestline.study import pipeline_of
from found import codes
from simulated import sea, times

HOURS = times(20)
LEVELS_M = sea(HOURS).values_m.round(3)


def read(text, **options):
    return read_record(RecordFile.from_bytes("a.csv", text.encode(), ReadOptions(**options)))


def table(header, row, above=""):
    rows = (row(stamp, level) for stamp, level in zip(pd.DatetimeIndex(HOURS), LEVELS_M, strict=True))
    return "\n".join([above + header, *rows, ""])


@pytest.mark.parametrize(
    ("quantity", "names"),
    [
        ("mean_period", "Tz|Tm02|VTM02|T_z (s)|APD|Average (zero crossing) wave period (s)|tm2|mp2"),
        ("first_moment_period", "Tm01|VTM01|mp1|tm1"),
        ("spectral_period", "Tm-10|Tm-1,0|Te|VTM10|mwp|TMM10|Energy period (s)|t0m1"),
        ("peak_period", "Tp|T P1 (s)|VTPK|pp1d|RTpeak|TPsmoo|Periodo de pico|Piekperiode|DPD"),
        ("wave_direction", "Pdir|MWD|VMDR|Wellenrichtung|Dirp (degrees)|PkDir"),
        ("wave_direction_to", "sea_surface_wave_to_direction|Wave direction (going to)"),
        ("wind_east", "u10|eastward_wind|10 metre U wind component"),
        ("level", "Wasserstand [cm]|Niveau d'eau (m)|Nivel (m)|Vannstand|Gage height, feet|Verified (ft)"),
        ("predicted_level", "Predicted (m)|Astronomical tide|Vorhersage"),
        ("absolute_pressure", "Abs Pres, psi|Absolute pressure (dbar)"),
        ("gauge_pressure", "Diff Press, (kPa)|Sea pressure (dbar)"),
        ("pressure", "Level (psi)|Lvl_psi|P (bar)"),
        ("air_pressure", "Baro Press, (kPa)|Luftdruck (hPa)|Sea level pressure|BP_mbar"),
        ("distance_to_water", "Air gap (m)|Distance to water|Radar range (m)"),
        ("unused", "Level (V)|Water temperature (°C)|Battery"),
    ],
)
def test_names(quantity, names):
    assert {name: meaning_of(name).quantity for name in names.split("|")} == dict.fromkeys(
        names.split("|"), quantity
    )


@pytest.mark.parametrize(
    "name", ["hs_swell", "VHM0_WW", "Hmax (m)", "Wind gust", "shww", "Tmax", "Level StdDev"]
)
def test_a_part_or_a_statistic_is_never_taken_unasked(name):
    assert meaning_of(name).is_aside


@pytest.mark.parametrize("unit", ["V", "mA", "°C", "m3/s"])
@pytest.mark.parametrize("options", [{}, {"units": "m", "kind": "sea_level", "column": "2"}])
def test_a_unit_that_is_no_length_is_never_read_as_one(unit, options):
    with pytest.raises(Question):
        read(table(f"Time (UTC),Level ({unit})", lambda t, v: f"{t},{v}"), **options)


def test_a_level_in_psi_is_a_pressure(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(table("Time (UTC),Level (psi)", lambda t, v: f"{t},{(v + 1) * 1.45789:.4f}"))
    assert Study().add(path, units="m", sensor_level_m=-1).inspect().max_m == approx(LEVELS_M.max(), abs=1e-3)


@pytest.mark.parametrize(
    ("above", "zone", "metres", "datum"),
    [
        ("Einheit: cm\nZeitzone: MEZ\nHöhenbezug: NHN\n", "UTC+1", 0.01, "NHN"),
        ("# Unité : mètres\n# Fuseau horaire : UTC\n", "UTC", 1, ""),
        ("Unidad: milímetros; Zona horaria: GMT-3\n", "UTC-3", 0.001, ""),
        ("Eenheid=cm\nTijdzone=CET/CEST\nReferentievlak=NAP\n", "Europe/Berlin", 0.01, "NAP"),
        ("Data are in feet\nTimes are on UTC\n", "UTC", 0.3048, ""),
    ],
)
def test_units_zones_and_datums_in_other_languages(above, zone, metres, datum):
    record = read(table("Tijd,X", lambda t, v: f"{t},{v / metres:.4f}", above))
    assert (record.understood["timezone"], record.origin.datum, record.assumed) == (zone, datum, ())
    assert record.values_m == approx(LEVELS_M, abs=1e-4)


@pytest.mark.parametrize("between", [",", " "])
def test_a_zone_on_each_row(between):
    def row(time, level):
        zone, hours = ("PST", -8) if time.day < 10 else ("PDT", -7)
        return f"{time + pd.Timedelta(hours=hours)}{between}{zone},{level}"

    record = read(table("Time,Zone,Level (m)" if between == "," else "Time,Level (m)", row))
    assert (np.array_equal(record.times, HOURS), record.assumed) == (True, ())


@pytest.mark.parametrize("order", ["{y},{m},{d},{h}", "{d},{m},{y},{h}", "{m},{d},{y},{h}"])
def test_date_parts_are_known_by_their_values(order):
    at = pd.DatetimeIndex(times(70))
    rows = [
        order.format(y=t.year, m=t.month, d=t.day, h=t.hour) + f",{np.sin(n / 2):.2f}"
        for n, t in enumerate(at)
    ]
    assert np.array_equal(read("\n".join(["a,b,c,d,Vedenkorkeus", *rows, ""])).times, at)


def test_directions_in_radians_towards_or_cartesian():
    text = table("Time,Hs (m),Dir (rad),Other", lambda t, v: f"{t},{v + 2},{np.pi / 2},90")
    options = ({}, {"Other": "wave_direction_to"}, {"Other": "wave_direction_cartesian"})
    assert [read(text, meanings=each).extras["direction_deg"][0] for each in options] == approx(
        [90, 270, 180]
    )


def test_a_bare_period_is_taken_on_the_safe_side_and_asked_about():
    text = table("Time (UTC),Hs (m),Period (s)", lambda t, v: f"{t},{v + 2},9")
    assert (read(text).assumed, read(text).mean_periods_s[0]) == (("meanings",), 9)
    told = read(text, meanings={"Period": "peak_period"})
    assert (told.assumed, told.mean_periods_s[0]) == ((), approx(9 / 1.286))


def test_one_wind_component_is_refused_but_a_speed_called_u10_is_read():
    assert read(table("Time,U10 (m/s)", lambda t, v: f"{t},{v + 9}")).kind == "wind"
    with pytest.raises(InputError, match="one component"):
        read(table("Time,u10 (m/s)", lambda t, v: f"{t},{v - 2}"))


def test_wind_is_brought_down_from_its_stated_height_or_gets_a_note(tmp_path):
    found = []
    for name in ("wind_speed_100m", "Wind speed"):
        (tmp_path / "a.csv").write_text(table(f"Time (UTC),{name} (m/s)", lambda t, v: f"{t},20"))
        study = Study().add(tmp_path / "a.csv")
        found.append((pipeline_of(study).waves.wind().series.values_m[0], codes(study.inspect())))
    assert found == [(approx(20 * 0.1 ** (1 / 7)), []), (20, ["wind-height-unstated"])]


def test_a_question_has_the_likeliest_first_and_hides_nothing():
    names = [*(f"Battery {n}" for n in range(14)), "East level", "West level"]
    with pytest.raises(Question, match="Battery 13") as asked:
        read(table(",".join(["Time", *names]), lambda t, v: f"{t}" + f",{v}" * 16))
    assert asked.value.choices == (*names[-2:], *names[:-2])


def test_every_row_and_column_is_accounted_for():
    odd = ["2001-02-01 00:00,-999,1,x", "2001-02-01 01:00,2,4,x", "2001-02-01 02:00,high,1,x", "soon,2,1,x"]
    odd += [
        "2001-02-01 03:00,77,1,x",
        f"{HOURS[0]},{LEVELS_M[0]},1,x",
        f"{HOURS[1]},0.5,1,x",
        "4001-01-01 00:00,2,1,x",
    ]
    text = table("Time (UTC),Level (m),QC,Remark", lambda t, v: f"{t},{v},1,x") + "\n".join([*odd, ""])
    account = read(text, flag_column="QC", good_flags=("1",)).account
    reasons = (
        "missing",
        "flagged",
        "unreadable_value",
        "unreadable_time",
        "impossible",
        "repeated",
        "conflicting",
    )
    assert account.left_out == dict.fromkeys((*reasons, "stray_date"), 1)
    assert account.unused_columns == ("Remark",)


def test_overlapping_tables_of_maxima_keep_the_extreme():
    first, second = (read(f"Year,Maximum (m)\n2000,2\n2001,{top}\n2002,2.2\n") for top in (2.1, 2.9))
    assert [list(join(each).values_m) for each in ((first, second), (second, first))] == [[2, 2.9, 2.2]] * 2


def test_annual_levels_as_steady_as_means_are_asked_about():
    rows = (f"{1990 + n},{7000 + 2 * n + 15 * (-1) ** n}" for n in range(30))
    assert read("\n".join(["Year,Sea level (mm)", *rows, ""])).assumed == ("kind",)


def test_waterinfos_predictions_are_not_levels():
    header = "MEETPUNT_IDENTIFICATIE;GROOTHEID_ CODE;EENHEID_CODE;WAARDEBEPALINGSMETHODE_OMSCHRIJVING;"
    header += "WAARNEMINGDATUM;WAARNEMINGTIJD;NUMERIEKEWAARDE"
    text = "".join(
        table(
            header, lambda t, v, how=how: f"Kade;WATHTE;cm;{how};{t:%d-%m-%Y;%H:%M:%S};{100 * v:.0f}"
        ).split("\n", skip)[skip]
        for skip, how in enumerate(
            ("Astronomische waterhoogte mbv harmonische analyse", "Rekenkundig gemiddelde")
        )
    )
    assert [(each.kind, len(each.times)) for each in (read(text), read(text, part="2"))] == [
        ("sea_level", 480),
        ("prediction", 480),
    ]


def test_midas_leaves_out_suspect_and_unchecked_rows():
    header = "ob_end_time,ob_hour_count,version_num,mean_wind_dir,mean_wind_speed,mean_wind_speed_q"
    text = table(header, lambda t, v: f"{t},1,0,200,90,0\n{t},1,1,200,10,{106 if t.day == 2 else 6}")
    record = read(text)
    assert (len(record.times), record.values_m.max()) == (456, approx(5.144, abs=1e-3))


def headed(names):
    names = names.split("|")
    header = ",".join(f'"{name}"' for name in ["Time (UTC)", *names])
    return read(table(header, lambda t, v: ",".join([str(t), *[f"{abs(v) + 1:.3f}"] * len(names)])))


@pytest.mark.parametrize(
    ("names", "chosen"),
    [
        ("Sea Hs (m)|Swell Hs (m)|Total wave height (m)", 2),
        ("Sea surface wave height (m)|Swell Hs (m)", 0),
        ("Sea state Hs (m)", 0),
        ("Mean significant wave height (m)", 0),
        ("Mean wave height (m)|Wave height (m)", 1),
        ("Tide (m)", 0),
        ("Tide (m)|Predicted (m)|Surge (m)", 0),
        ("Tide (m)|Surge (m)|Total (m)", 2),
        ("Tide (m)|Surge (m)|Tide + surge (m)", 2),
        ("Tide level (m)|Water level incl. surge (m)", 1),
        ("Water level (m)|Tide (m)|Obs - tide (m)", 0),
        ("Water level (m)|Observed wind", 0),
        ("Water level (m)|Observed pressure", 0),
        ("Model level (m)|Observed (m)", 1),
        ("Tide (m)|Observed tide (m)", 1),
    ],
)
def test_the_whole_is_read_and_not_a_part(names, chosen):
    assert headed(names).account.columns[""] == names.split("|")[chosen]


@pytest.mark.parametrize(
    "names",
    [
        "hs_wind (m)|hs_swell (m)",
        "Sea Hs (m)|Swell Hs (m)|Total (m)",
        "Mean wave height (m)|Tz (s)",
        "RMS wave height (m)",
        "Tide (m)|Gauge (m)",
        "Tide|Gauge",
        "Tide (m)|Surge (m)",
        "Tidal range (m)",
    ],
)
def test_a_part_without_a_plain_whole_is_asked_about(names):
    with pytest.raises(Question) as asked:
        headed(names)
    assert asked.value.option in ("column", "meanings")


def test_the_wind_seas_period_is_not_the_seas():
    assert headed("Hs (m)|Sea Tp (s)|Tp (s)").account.columns["peak_period_s"] == "Tp (s)"


@pytest.mark.parametrize("name", ["Range (m)", "Measured range (m)", "Water level below sensor (m)"])
def test_a_range_is_a_distance_down_to_the_water(name):
    assert headed(name).quantity == "distance_to_water"


@pytest.mark.parametrize("main", ["Hs (m)", "Wind speed (m/s)"])
@pytest.mark.parametrize(
    ("name", "from_deg"),
    [
        ("Dir (deg to)", 210),
        ("Mean direction (deg, to)", 210),
        ("Dir (cartesian)", 240),
        ("Dir (0 to 360)", 30),
        ("Dir (relative to north)", 30),
    ],
)
def test_a_direction_keeps_its_convention(main, name, from_deg):
    record = read(table(f'Time (UTC),{main},"{name}"', lambda t, v: f"{t},{abs(v) + 1:.3f},30"))
    assert record.extras["direction_deg"] == approx(from_deg)
