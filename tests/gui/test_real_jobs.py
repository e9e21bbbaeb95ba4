"""Whole jobs on real records, by mouse, checked against the command line."""

from PySide6.QtCore import QPoint


def column(app, title, number):
    grid = app.page.tables[title].grid
    return [grid.item(row, number).text() for row in range(grid.rowCount())]


def test_halifax_1970_to_sea_levels_with_a_line_dragged(app, cli, data):
    app.drop(data / "gauges/h275.nc")
    app.type("first_year", "1970")
    app.type("last_year", "1970")
    for _ in range(4):
        app.click("Next")
    seen = [app.facts["100-year level"]]
    app.drag(
        "tail", app.grip("tail", "far"), QPoint(0, -60), lambda: seen.append(app.facts["100-year level"])
    )
    assert seen == sorted(set(seen)), "the level rises with every move, before the button is released"
    app.click("Next")

    fit = ",".join(map(repr, app.window.session.settings.surge.two_normal))
    levels = cli("levels", data / "gauges/h275.nc", "--years", 1970, "--two-normal", fit, "--json").json[
        "levels"
    ]
    assert app.facts["100-year level"] == seen[-1]
    for number, method in enumerate(("epm", "epm-normal", "epm-histogram", "jpm"), 1):
        expected = [f"{each['level_m']:.2f}" for each in levels if each["method"] == method]
        assert column(app, "Extreme sea levels", number) == expected
    assert "Gumbel" in app.page.panel.facts.remark.text()


def test_san_franciscos_gauge_and_buoy_to_overtopping(app, cli, data, buoy_files):
    app.drop(data / "gauges/h551.nc", *buoy_files)
    app.type("first_year", "1982")
    app.type("last_year", "2017")
    for _ in range(6):
        app.click("Next")
    app.type("wave_factor", "0.25")
    app.type("steepness", "0.05")
    app.click("Next")
    app.click("Next")
    app.type("crest_m", "6")
    app.drag("section", app.grip("section", "crest"), QPoint(0, -20))
    crest_m = app.window.session.settings.wall.crest_m
    assert 6.5 < crest_m < 8
    assert app.field("crest_m").editor.text() == f"{crest_m:g}"

    options = [part for path in buoy_files for part in ("--waves", path)] + [
        "--levels",
        data / "gauges/h551.nc",
    ]
    options += ["--years", "1982-2017", "--wave-factor", 0.25, "--steepness", 0.05, "--crest", crest_m]
    expected = [
        float(f"{each['discharge_l_s_m']:.3g}")
        for each in cli("overtopping", *options, "--json").json["discharges"]
    ]
    shown = [float(text) for number in (1, 2) for text in column(app, "Mean overtopping discharge", number)]
    assert shown == expected
