"""From waves to the wall, in the window."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from pytest import approx

from crestline import Study
from found import codes
from simulated import TYPED


@pytest.fixture
def sheerness(app):
    app.click("Sheerness")
    return app


def test_the_sheerness_example_is_credited_and_gives_the_published_case(sheerness):
    sheerness.go("overtopping")
    sheerness.window.session.revise(rise_mm_per_year=None)
    sheerness.settle()
    assert sheerness.facts["discharge"] == "76.5 l/s/m"
    assert "Alcock (1984), Table 1" in sheerness.report_text


def test_typed_levels_and_a_design_wind_make_a_wall(app):
    app.click("typed return levels")
    app.click("Type return")
    app.fill("\n".join(f"{years} {level_m}" for years, level_m in TYPED["level_table"]))
    app.go("waves")
    app.type("design_wind_m_s", "20")
    assert "need a fetch" in app.page.message.text()
    app.type("fetch_km", "50")
    assert app.facts["design-height"] == "2.57 m"

    app.click("Fetch by sector")
    app.fill("0 90 50 5\n80 180 10")
    assert "overlap" in app.dialog.problem.text()
    app.fill("0 90 50 5\n90 180 2")
    assert (app.facts["design-height"], app.field("fetch_km").isVisible()) == ("1.24 m", False)
    app.go("overtopping")
    app.accept_the_wall()
    assert app.facts["discharge"] == "2.00 l/s/m"
    assert "Sverdrup" in app.report_text


def test_one_sea_state_is_worked_out_from_the_first_screen(app):
    app.click("one sea state")
    app.choose("formula", "Owen")
    for name, text in (
        ("state_level_m", "1"),
        ("state_height_m", "2"),
        ("state_period_s", "6"),
        ("crest_m", "4"),
    ):
        app.type(name, text)
    assert app.facts["discharge"] == "96.5 l/s/m"
    app.click("Show the crest level")
    app.drag("section", app.grip("section", "crest"), QPoint(0, -40))
    assert float(app.facts["discharge"].split()[0]) < 90
    assert "in the typed sea state" in app.report_text


def test_the_slider_moves_the_fitted_case_and_is_undone_at_once(sheerness):
    sheerness.go("joint")
    before, slider = sheerness.study, sheerness.field("correlation").slider
    slider.setFocus()
    for _ in range(5):
        QTest.keyClick(slider, Qt.Key.Key_PageUp)
    sheerness.settle()
    assert sheerness.field("correlation").editor.text() == "0.5"
    assert "Correlated" in [layer.name for layer in sheerness.page.plots["joint"].canvas.figure.layers]
    sheerness.press(Qt.Key.Key_Z)
    assert sheerness.study == before


def test_the_section_and_the_fields_follow_the_structure(sheerness):
    def face():
        layers = sheerness.page.plots["section"].canvas.figure.layers
        wall = next(each for each in layers if each.colour == "grey" and getattr(each, "opacity", 0) == 1)
        return (wall.x[3] - wall.x[0]) / (wall.y[3] - wall.y[0])

    sheerness.go("overtopping")
    assert face() == approx(2)
    sheerness.choose("structure", "Rubble mound")
    sheerness.choose("roughness_preset", "Tetrapod")
    assert (sheerness.field("roughness").editor.text(), sheerness.field("crest_width_m").isVisible()) == (
        "0.38",
        True,
    )
    sheerness.choose("structure", "Vertical wall")
    assert (face(), sheerness.field("slope_cot").isVisible()) == (0, False)


def test_a_kept_wall_is_compared_under_its_own_name_and_can_be_taken_up_again(sheerness):
    name = "<b>Old</b> =1+1"
    sheerness.window.session.revise(rise_mm_per_year=None)
    sheerness.go("overtopping")
    sheerness.click("Sections and other walls")
    sheerness.type("wall_options", name)
    sheerness.type("roughness", "0.55")
    grid = sheerness.page.tables["wall-options"].grid
    assert [grid.item(1, each).text() for each in (0, 2)] == [name, "76.5"]
    assert name not in sheerness.report_text
    sheerness.click("Use")
    assert sheerness.facts["discharge"] == "76.5 l/s/m"
    sheerness.click("Remove")
    assert sheerness.window.session.settings.wall.wall_options == {}


def test_a_tab_that_was_hidden_never_shows_an_old_result(app):
    app.start(Study().revise(**TYPED, crest_m=7, wall_confirmed=True, waves_at_toe=True)).go("overtopping")
    tabs, grid = app.page.tab_widget, app.page.tables["mean-overtopping-discharge"].grid
    app.type("crest_m", "8")
    tabs.setCurrentIndex(tabs.count() - 1)
    assert float(grid.item(0, 1).text()) == approx(
        app.study.overtopping().discharges[0].discharge_l_s_m, rel=0.005
    )


def test_the_surface_stays_when_the_formula_changes(opened):
    opened.go("overtopping")
    surface, session = opened.field("roughness_preset").editor, opened.window.session
    opened.choose("roughness_preset", "One rock layer, sealed")
    for name, choice, roughness in (
        ("formula", "EurOtop 2018", 0.6),
        ("formula", "Owen", 0.8),
        ("structure", "Rubble mound", 0.6),
    ):
        opened.choose(name, choice)
        assert (surface.currentText(), session.settings.wall.roughness) == (
            "One rock layer, sealed",
            roughness,
        )
    opened.choose("roughness_preset", "Tetrapod")
    opened.choose("structure", "Slope")
    opened.choose("formula", "Owen")
    assert "roughness-below-owen" in codes(opened.page.cautions)


def test_a_look_at_the_other_types_leaves_the_slope_as_it_was(opened):
    opened.go("overtopping")
    before = opened.study
    for choice in ("Rubble mound", "Vertical wall", "Rubble mound", "Slope"):
        opened.choose("structure", choice)
    assert opened.study == before.revise(wall_confirmed=True)


def test_the_limits_and_the_worst_storms_are_in_the_window_and_the_report(opened):
    opened.go("overtopping")
    result = opened.study.overtopping()
    assert opened.facts["crest-limits"] == f"{result.design.lower_m:.2f} to {result.design.upper_m:.2f} m"
    tabs = opened.page.tab_widget
    for name, plot in (("Limits", "doubts"), ("Observed", "history")):
        tabs.setCurrentIndex([tabs.tabText(each) for each in range(tabs.count())].index(name))
        opened.settle()
        assert opened.page.plots[plot].canvas.figure.layers
    said = opened.report_text
    assert result.worst_storms[0].time_utc[:10] in said
    assert f"{result.design.upper_m:.2f}" in said
