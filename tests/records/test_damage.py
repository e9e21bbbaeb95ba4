"""Whatever is done to a file, the outcome is a sound record or a message."""

import gzip
import json
import os
import random
import subprocess
import sys
import zipfile

import numpy as np
import pytest

from crestline import InputError, Study
from crestline.records import limits
from simulated import read

ROUNDS = int(os.environ.get("CRESTLINE_FUZZ_ROUNDS", "60"))
HOURS = range(1, 9)


def rows(head, row):
    return head + "".join(row.format(h=hour) for hour in HOURS)


# Simulated, in the layout of each parser.
SAMPLES = {
    "plain": rows("# Latitude: 44.6\nTime (UTC+1),Level (m),Flag\n", "13/03/1969 0{h}:00,1.{h},1\n"),
    "parts": rows("Year;Month;Day;Hour;Hs (m);Tz\n", "2001;3;13;{h};1,{h};4,{h}\n"),
    "serials": rows("Date\tTime\tLevel\n", "40000\t0.{h}\t1.{h}\n"),
    "maxima": rows("Year,r1,r2\n", "195{h},2.{h},1.{h}\n"),
    "ndbc": rows(
        "#YY MM DD hh mm WVHT DPD APD\n#yr mo dy hr mn m sec sec\n", "2001 03 13 0{h} 00 1.{h} 9.0 6.{h}\n"
    ),
    "gesla": rows(
        "# FORMAT VERSION 5\n# TIME ZONE HOURS 1\n# NULL VALUE -99.9999\n#\n",
        "2014/01/01 0{h}:00:00 3.{h} 1 1\n",
    ),
    "bodc": rows(
        "Port: P1\nSite: A\n Cycle Date Time ASLV\n Number yyyy mm dd hh mi ssf f\n",
        " {h}) 1991/01/01 0{h}:00:00 1.{h}T\n",
    ),
    "odv": rows(
        "Cruise\tChronological Julian Date [days]\tQV:SEADATANET\tSeaLvl [m]\tQV:SEADATANET\n",
        "\t2450255.{h}\t1\t1.{h}\t1\n",
    ),
    "psmsl": rows("", " 188{h}.1250; 687{h}; 0;000\n"),
    "uhslc": rows(
        "999A Simulated          Nowhere             1996 44400N 063350W 0000 3 00000R MM\n",
        "999A Simu  1996010{h}1" + " 100{h}" * 12 + "\n",
    ),
    "dia": rows(
        "[IDT;A]\n[W3H]\nPAR;WATHTE\nEHD;I;cm\nLOC;A;Quay\nTYD;20200101;0100;20200101;0800;60;min\n[WRD]\n",
        "1{h}/0:",
    ),
    "dia extremes": rows(
        "[IDT;A]\n[W3H]\nMUX;GETETM2\nMXE;2;I;cm\nTYD;19800101;0100;19800101;0800\n[WRD]\n",
        "19800101;0{h}00;1/0;1{h}:\n",
    ),
    "months": rows(
        "SOI\nYEAR JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC\n", "195{h}" + " -0.{h}" * 12 + "\n"
    ),
    "constants": "Name Amplitude (m) Phase (GMT)\nM2 0.5 20\nS2 0.1 50\nK1 0.2 200\n",
    "json": json.dumps(
        {"predictions": [{"t": f"2025-01-01 0{hour}:00", "v": f"3.{hour}"} for hour in HOURS]}
    ),
    "json constants": json.dumps(
        {"harmonic_constituents": [{"name": "M2", "amplitude": 0.5, "phase_UTC": 20}]}
    ),
    "json extremes": json.dumps({"datums": {"mhhw": 0}, "extremes": {"10yr": 0.3, "100yr": 0.4}}),
}
PATCHES = [
    *'\n\n\t ,,;:/-."#e09[]{}²٣',
    "",
    "99999999999999999999",
    "1e999",
    "nan",
    "-",
    "\n\n",
    "24:00",
    "0000",
    "Z",
    "\0",
]


def damaged(text, chance):
    for _ in range(chance.randint(1, 4)):
        start, lines = chance.randrange(len(text) + 1), text.split("\n")
        text = chance.choice(
            [
                text[:start] + chance.choice(PATCHES) + text[start + chance.choice([0, 1, 1, 5]) :],
                text[:start] + chance.choice(PATCHES) + text[start + 1 :],
                text.replace(text[start : start + 1] or "?", chance.choice(PATCHES)),
                text[:start] + text[start + chance.randrange(200) :],
                "\n".join(chance.sample(lines, len(lines))),
            ]
        )
    return text


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_sound_record_or_a_message(name):
    chance = random.Random(name)
    assert len(read(SAMPLES[name]).values_m) > 0
    for _ in range(ROUNDS):
        text = damaged(SAMPLES[name], chance)
        try:
            record = read(text, timezone=chance.choice([None, None, "Europe/London"]))
        except InputError:
            continue
        assert np.isfinite(record.values_m).all(), text
        assert (np.diff(record.times) > np.timedelta64(0, "s")).all(), text


def test_a_lost_value_is_refused_where_times_are_only_implied():
    with pytest.raises(InputError, match="do not fill the span"):
        read(SAMPLES["dia"].replace("13/0:", ""))


def test_a_zip_is_refused_on_its_declared_size(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr("a.csv", bytes(200_000))
    monkeypatch.setattr(limits, "MAX_BYTES", 100_000)
    monkeypatch.setattr(zipfile.ZipFile, "open", None)
    with pytest.raises(InputError, match="2 GB unpacked"):
        Study().add(tmp_path / "a.zip")


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is set in Linux's way")
@pytest.mark.parametrize(
    ("line", "finding"),
    [
        (b"1,2\n", "20 million rows"),
        pytest.param(b"0" * 4000 + b"\n", "2 GB unpacked", marks=pytest.mark.slow),
    ],
)
def test_the_real_limits_hold_under_a_cap_on_memory(tmp_path, line, finding):
    (tmp_path / "vast.csv.gz").write_bytes(gzip.compress(line * (30_000_000 // len(line))) * 70)
    script = (
        "import resource, sys; from crestline.cli import commands, main\n"
        "used = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()\n"
        "resource.setrlimit(resource.RLIMIT_AS, (used + 400_000_000,) * 2); main.main()"
    )
    run = subprocess.run(
        [sys.executable, "-c", script, "inspect", tmp_path / "vast.csv.gz"], capture_output=True, text=True
    )
    assert (run.returncode, finding in run.stderr) == (2, True), run.stderr


@pytest.mark.parametrize("spoilt", [["about 128"], ["#VALUE!", "inf"]])
def test_first_rows_with_unreadable_values_are_not_taken_for_the_header(spoilt):
    values = [*spoilt, *(f"{120 + hour}" for hour in range(20))]
    rows = (f"2016-01-01 {hour:02}:00,{value}" for hour, value in enumerate(values))
    record = read("\n".join(["Time (UTC),Level (cm)", *rows]))
    assert (record.values_m[0], len(record.values_m), record.assumed) == (pytest.approx(1.2), 20, ())
    assert sum(record.account.left_out.values()) == len(spoilt)
