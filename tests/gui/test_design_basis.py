"""One design basis and one verdict, in the window."""

from datetime import date

from PySide6.QtCore import QPoint
from pytest import approx

from crestline import Study
from crestline_gui.dialogs.period_meaning import PeriodMeaning
from crestline_gui.widgets.adoption import Adoption
from crestline_gui.widgets.basis_group import BasisGroup
from driver import number_in
from simulated import TYPED

ANSWERED = {"wall_confirmed": True, "waves_at_toe": True}


def required_m(app):
    return float(app.facts["required-crest"].split()[0])


def test_a_new_study_starts_its_life_this_year_and_proposes_eurotop(app):
    app.click("typed return levels")
    settings = app.window.session.settings
    assert (settings.basis.start_year, settings.wall.formula) == (date.today().year, "eurotop")


def test_the_basis_is_on_every_later_panel_and_the_headlines_follow_it(opened):
    opened.go("basis")
    opened.type("design_period_years", "200")
    for step in ("tail", "levels", "waves", "joint", "overtopping", "report"):
        opened.go(step)
        group = opened.page.findChild(BasisGroup)
        assert (group.isVisible(), group.summary.text()[:8]) == (True, "200-year")
        names = " ".join(opened.page.panel.facts.texts()) if step != "report" else ""
        assert "100-year" not in names


def test_there_is_no_crest_until_the_wall_and_the_waves_are_described(app):
    app.start(Study().revise(**TYPED)).go("overtopping")
    assert (app.page.questions.isVisible(), app.facts) == (True, {})
    assert app.page.questions.asked == {"wall", "waves"}
    assert "No crest level is given" in app.report_text
    assert app.window.wizard.rail.status("report") != "Ready"
    app.accept_the_wall()
    assert required_m(app) == approx(app.study.overtopping().design.crest_needed_m, abs=0.005)


def test_a_wall_that_passes_only_today_fails_everywhere(app):
    study = Study().revise(**TYPED, **ANSWERED, start_year=2100, base_year=2100, design_life_years=101)
    today_m = study.overtopping().design.crest_needed_m
    app.start(study.revise(crest_m=today_m + 0.13)).go("overtopping")
    assert (app.page.verdict.passes, app.page.verdict.margin.text()) == (True, "0.13 m to spare")
    app.window.session.revise(rise_mm_per_year=10)
    app.settle()
    assert (app.page.verdict.passes, app.page.verdict.margin.text()) == (False, "0.87 m too low")
    assert "fails: it is 0.87 m too low" in app.report_text
    app.go("report")
    assert app.window.wizard.rail.status("report") == "The wall fails"


def test_a_step_that_failed_leaves_the_report_marked(app):
    app.start(Study().revise(**TYPED, **ANSWERED, berm_width_m=5)).go("report")
    assert app.window.wizard.rail.status("report") == "1 step failed"


def test_a_hand_fit_is_adopted_moves_the_crest_and_is_given_up_in_one_click(app, year_file):
    app.start(Study().add(year_file).revise(**ANSWERED, design_wind_m_s=20, fetch_km=10)).go("overtopping")
    before_m = required_m(app)
    app.go("tail")
    app.drag("tail", app.grip("tail", "far"), QPoint(0, -160))
    assert app.window.session.settings.levels.level_method == "epm"
    assert app.page.findChild(Adoption).text.text().startswith("Your fit is adopted")
    gain_m = number_in(app.facts["design-level"]) - number_in(app.facts["recommended-level"])
    assert abs(gain_m) > 0.05
    app.go("overtopping")
    assert required_m(app) == approx(before_m + gain_m, abs=0.015)
    app.go("tail")
    app.click("Use the recommended")
    app.go("overtopping")
    assert required_m(app) == before_m


def test_a_typed_table_says_whether_it_is_of_annual_probabilities(app):
    app.click("typed return levels")
    app.click("Type return")
    app.dialog.findChild(PeriodMeaning).write(True)
    app.fill("1 3.0\n10 3.5\n100 4.0")
    curve = app.page.view.step.levels.adopted_curve()
    assert curve.intervals_years[0] == approx(0.217, abs=0.001)
