"""The papers' further plots and options, and the controls that hold them."""

import numpy as np
import pandas as pd
import pytest
from PySide6.QtGui import QAction
from pytest import approx
from scipy import stats

import simulated
from crestline import Study
from crestline.study import pipeline_of
from crestline_gui.figures import figures_of
from crestline_gui.widgets.fields import Field
from crestline_gui.wizard import TITLES
from found import codes, findings
from simulated import TYPED


def test_gumbel_paper_is_a_view_of_the_levels_that_outlasts_a_change(opened):
    opened.go("levels")
    plot = opened.page.plots["levels"]
    usual = plot.canvas.figure
    plot.view_button.menu().actions()[1].trigger()
    opened.qtbot.waitUntil(lambda: plot.canvas.figure is not usual)
    for before, after in zip(usual.layers, plot.canvas.figure.layers, strict=True):
        # The chance that a year stays below a level is exp(-1/T).
        assert after.x[before.x > 0.1] == approx(stats.gumbel_r.ppf(np.exp(-1 / before.x[before.x > 0.1])))
    opened.window.session.revise(design_period_years=50)
    opened.settle()
    assert plot.canvas.figure.view_of == "levels"


def test_owens_plot_is_his_straight_line():
    study = Study().revise(**TYPED, wall_confirmed=True, waves_at_toe=True)
    _, line, _ = figures_of("overtopping", pipeline_of(study))["dimensionless"].layers
    slope, intercept = np.polyfit(line.x, np.log(line.y), 1)
    assert (np.exp(intercept), -slope) == approx((0.00939, 21.6), rel=1e-3)


def test_the_seasons_spectra_part_a_quick_summer_from_a_slow_winter():
    at = simulated.times(3 * 365)
    hours, is_summer = np.arange(len(at)), np.isin(pd.DatetimeIndex(at).month, range(4, 10))
    swing_m = 0.3 * np.sin(2 * np.pi * hours * np.where(is_summer, 0.06, 0.02))
    study = Study().add(pd.Series(simulated.sea(at, surge=0.2).values_m + swing_m, at), units="m")
    summer, winter, _ = figures_of("residuals", pipeline_of(study))["spectrum-by-season"].layers
    assert [each.x[each.y.argmax()] for each in (summer, winter)] == approx([0.06, 0.02], abs=0.002)


def test_challenors_r_changes_only_his_fit(example):
    first, second = (
        {
            each.method: each.height_m
            for each in example.revise(wave_largest_count=count).overtopping().wave_heights
        }
        for count in (3, 10)
    )
    assert len([name for name in first if first[name] != second[name]]) == 1


@pytest.fixture(scope="module")
def battery(data):
    return Study().add(data / "formats/coops_monthly/CO-OPS_8518750_met.csv")


@pytest.mark.parametrize(("criterion", "key"), [("density", "density_misfit"), ("outliers", "outliers")])
def test_sobeys_other_guides_choose_the_distribution(battery, criterion, key):
    fits = [each for each in battery.revise(sobey_criterion=criterion).trend().fits if each.side == "high"]
    (chosen,) = (each for each in fits if each.chosen)
    assert getattr(chosen, key) == min(getattr(each, key) for each in fits)


@pytest.mark.parametrize("method", ["sobey", "mendez"])
def test_the_papers_95_percent_limits_are_wider_as_a_normal_distributions_are(battery, method):
    first, second = (
        battery.revise(confidence_percent=percent, periods_years=[50]).levels(method).levels[0]
        for percent in (90, 95)
    )
    assert (second.upper_m - second.level_m) / (first.upper_m - first.level_m) == approx(
        1.960 / 1.645, abs=0.01
    )


def test_de_youngs_levels_can_be_adopted(battery):
    study = battery.revise(long_analysis="de-young", level_method="de-young", periods_years=[100])
    assert pipeline_of(study).levels.adopted_curve().value_m(100) == approx(
        study.extremes().levels[0].level_m
    )


@pytest.mark.slow
def test_two_normals_under_the_observed_tail_are_cautioned(data, example):
    assert "surge-tail-under-record" in codes(findings(Study().add(data / "gauges/h551.nc"), "tail"))
    assert "surge-tail-under-record" not in codes(findings(example, "tail"))


def test_historic_floods_are_typed_plotted_and_undone_as_one(app, year_file, few_resamples):
    app.start(Study().add(year_file)).go("levels")
    before = app.study
    app.click("Historic floods")
    app.dialog.findChild(Field, "historic_since_year").editor.insert("1900")
    app.fill("1953 5.0\n1978 4.6")
    known = app.window.session.settings.long_record
    assert (known.historic_floods, known.historic_since_year) == (((1953, 5.0), (1978, 4.6)), 1900)
    (floods,) = (
        each for each in app.page.plots["levels"].canvas.figure.layers if each.name == "Historic floods"
    )
    assert sorted(floods.x) == approx([102 / 1.5, 102 / 0.5], rel=0.03)
    app.window.session.undo()
    assert app.study == before


def test_a_refused_number_beside_the_floods_holds_the_dialog_open(app, year_file, few_resamples):
    app.start(before := Study().add(year_file)).go("levels")
    app.click("Historic floods")
    above = app.dialog.findChild(Field, "historic_above_m").editor
    above.insert("4.5 m")
    above.editingFinished.emit()
    app.fill("1953 5.0")
    assert (app.study, app.dialog.isVisible()) == (before, True)


def test_an_empty_table_of_levels_leaves_the_adopted_method(app, year_file, few_resamples):
    app.start(before := Study().add(year_file).revise(level_method="jpm")).go("levels")
    app.click("Type return levels")
    app.fill("")
    assert app.study == before


def test_undo_names_its_change_and_a_pages_own_touches_only_that_page(opened):
    session = opened.window.session
    opened.go("tail")
    session.revise(two_normal=(0.9, 0, 0, 0.1, 0.2))
    opened.go("waves")
    opened.type("wave_factor", "0.3")
    assert "Undo the change to Transfer factor" in [
        each.text().replace("&", "") for each in opened.window.findChildren(QAction)
    ]
    opened.go("tail")
    opened.click("Undo", opened.page)
    assert (session.settings.flat()["two_normal"], session.settings.flat()["wave_factor"]) == (None, 0.3)


def test_next_passes_over_a_step_with_nothing_to_show(app, year_file, few_resamples):
    app.start(Study().revise(**TYPED)).go("levels")
    app.click("Next")
    assert app.window.wizard.rail.steps.currentRow() == list(TITLES).index("waves")
