import json

import pytest
from pytest import approx

FILES = """
coops_api_csv/CO-OPS__8443970__hr.csv coops_api_csv/predictions.csv coops_web_csv/CO-OPS_1612340_met.csv
uhslc_csv/h754a_CocoaBeachFL.csv uhslc_netcdf/h037a.nc ndbc_realtime/44013.txt meds_csv/490-01-JAN-2003_slev.csv
ndbc_stdmet_historic/42040h1999.txt ndbc_stdmet_historic/44005h1985.txt
ndbc_stdmet/44014h2005.txt ndbc_stdmet/46097h201908qc.txt
"""


@pytest.fixture(scope="module")
def expected(data):
    return json.loads((data / "formats/expected.json").read_bytes())


def check(found, wanted):
    for key in ("kind", "valid", "first_utc", "last_utc"):
        assert found[key] == wanted[key]
    assert [found["min_m"], found["max_m"]] == approx([wanted["min_m"], wanted["max_m"]], abs=0.0006)


@pytest.mark.parametrize("name", FILES.split())
def test_reads_to_the_known_figures(cli, data, expected, name):
    check(cli("inspect", data / "formats" / name, *expected[name]["options"], "--json").json, expected[name])


def test_every_other_agency_file_is_right_or_refused_or_cautioned(cli, data, expected):
    for name in expected.keys() - set(FILES.split()):
        run = cli("inspect", data / "formats" / name, *expected[name].get("options", ()), "--json")
        if run.status:
            assert (run.status, run.err.count("\n")) == (2, 1), name
        elif not run.json["cautions"]:
            check(run.json, expected[name])


def test_cuxhavens_impossible_values_go_and_its_great_surge_stays(cli, data):
    found = cli("inspect", data / "gauges/h825.nc", "--json").json
    assert "3 impossible values" in found["cautions"][0]
    assert found["min_m"] > 0
    assert found["max_m"] == cli("inspect", data / "gauges/h825.nc", "--years", 1976, "--json").json["max_m"]
