"""Profiles and sections, in the window."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QFileDialog, QMenu
from pytest import approx

from crestline import Study
from crestline.overtopping.templates import template
from crestline.units import DisplayUnit
from crestline_gui.report.content import compose
from crestline_gui.widgets.fields import Field
from simulated import TYPED


@pytest.fixture
def asked(app):
    app.start(Study().revise(**TYPED, formula="eurotop", tidal_range_m=4)).go("overtopping")
    return app


def wall(app):
    return app.window.session.settings.wall


def pick(app, text):
    next(
        each for menu in app.dialog.findChildren(QMenu) for each in menu.actions() if each.text() == text
    ).trigger()


def turn_to(app, title):
    tabs = app.page.tab_widget
    tabs.setCurrentIndex([tabs.tabText(each) for each in range(tabs.count())].index(title))
    app.settle()


def test_a_template_answers_both_questions_and_armour_is_calibrated(asked):
    asked.click("Profile:")
    pick(asked, "Rubble mound")
    asked.dialog.accept()
    asked.settle()
    assert wall(asked).formula == "calibrated"
    by_eurotop = asked.study.revise(formula="eurotop").overtopping().design.crest_needed_m
    assert asked.facts["crest-by-eurotop"] == f"{by_eurotop:.2f} m"
    said = " ".join(block.html() for block in compose(asked.study, DisplayUnit()) if not block.figure)
    assert "A higher crest extends the top slope, at 1 in 2" in said
    assert "Taken from the profile" in said


def test_a_pasted_profile_takes_a_surface_and_a_bad_one_stays_to_be_mended(asked):
    asked.click("Profile:")
    asked.fill("0 0\n900 9")
    assert "beach" in asked.dialog.problem.text()
    asked.dialog.editor.setPlainText("Chainage\tLevel\n0\t0\n12\t4\n27\t9")
    asked.dialog.editor.find("12")
    pick(asked, "Cubes")
    asked.dialog.accept()
    assert wall(asked).profile == ((0, 0, None), (12, 4, 0.47), (27, 9, None))


def test_the_profile_is_to_scale_and_its_points_are_dragged(asked):
    asked.window.session.revise(profile=template("Dike", 3.6))
    asked.settle()
    turn_to(asked, "Profile")
    canvas = asked.page.plots["profile"].canvas
    step = canvas.pixel_of(11, 1) - canvas.pixel_of(10, 0)
    assert step.x() == approx(-step.y(), rel=0.01)
    asked.drag("profile", canvas.pixel_of(38, 7.6).toPoint(), QPoint(-round(3 * step.x()), round(step.y())))
    assert wall(asked).profile[2][:2] == approx((35, 8.6), abs=0.15)


def test_sections_are_loaded_taken_up_changed_and_plotted(asked, tmp_path, monkeypatch):
    rows = "section,chainage,distance,level\nA,0,0,-1\nA,0,27,8\nB,250,0,0\nB,250,48,12"
    (tmp_path / "a.csv").write_text(rows, "utf-8")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "a.csv"), ""))
    asked.click("Sections and other walls")
    asked.click("Load surveyed")
    assert wall(asked).profile == wall(asked).wall_options["A"]["profile"]
    asked.click("Use")
    asked.window.session.revise(wave_factor=0.5)
    asked.click("Keep")
    kept = wall(asked).wall_options
    assert [(each["chainage_m"], each["wave_factor"]) for each in kept.values()] == [(0, 0.5), (250, 1)]
    turn_to(asked, "Sections")
    line = asked.page.plots["frontage"].canvas.figure.layers[0]
    assert line.y.tolist() == [each.crest_needed_m for each in asked.study.overtopping().sections]
    assert asked.page.tables["sections"].grid.item(1, 7).text() == "Passes"


def test_the_way_to_raise_a_dike_is_asked_whatever_stands_far_behind_it(asked):
    dike = [(0, -2, 1), (30, 8, 1), (35, 8, 1)]
    shown = []
    for rest in ([], [(35, 9, 1)], [(50, 3, 1), (235, 3, 1), (235, 12, 1)]):
        asked.window.session.revise(profile=dike + rest, waves_at_toe=True)
        asked.settle()
        shown.append(asked.page.panel.findChild(Field, "raise_by").isVisible())
    assert shown == [True, False, True]
