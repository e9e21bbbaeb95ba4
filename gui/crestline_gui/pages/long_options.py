"""The choices beside the Long record page. Each is shown only with the analyses that it bears on."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QBoxLayout, QWidget

from crestline import timebase
from crestline.longterm import names
from crestline.longterm.names import CLASSICAL, Covariate
from crestline.pipeline.long_record import LongRecordStep, TransferRule, method_on_show
from crestline.presentation.long_transfer import RULE_NAMES
from crestline.settings import describe
from crestline.settings.long_record import LongRecordSettings
from crestline_gui.dialogs.floods import floods_button
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, label
from crestline_gui.widgets.declared import captioned, field_for
from crestline_gui.widgets.fields import CheckField, ChoiceField, Field, NumberField
from crestline_gui.widgets.side_panel import SidePanel
from crestline_gui.widgets.term_grid import TermGrid

_Widget = TypeVar("_Widget", bound=QWidget)
_When = Callable[[LongRecordSettings], bool]


def _with(*analyses: str) -> _When:
    return lambda rules: rules.long_analysis in analyses


def _is_gev(rules: LongRecordSettings) -> bool:
    """Or Gumbel's, which is one."""
    return rules.long_analysis == "maxima" and rules.maxima_distribution in ("gev", "gumbel")


def _has_profile(rules: LongRecordSettings) -> bool:
    return _with("r-largest", "pot")(rules) or (_is_gev(rules) and rules.maxima_estimator == "likelihood")


class Options:
    def __init__(self, session: Session, panel: SidePanel) -> None:
        self._session, self._panel = session, panel
        self._step: LongRecordStep | None = None  # None while the results are out of date
        self._thresholds: dict[tuple[str, bool], NumberField] = {}
        self._add_analysis()
        self._add_classical()
        self._add_sobey()
        self._add_mendez()
        self._add_transfer()
        self._forward = self._add(
            button("", self._send_forward), lambda _: bool(method_on_show(session.settings.long_record))
        )

    def follow(self, step: LongRecordStep | None) -> None:
        self._step, settings = step, self._session.settings
        is_forward = settings.levels.level_method == method_on_show(settings.long_record)
        self._forward.setText("This is the adopted method" if is_forward else "Adopt these levels")
        self._forward.setEnabled(bool(step) and not is_forward)
        analysis = settings.long_record.long_analysis if step else None
        can_adopt = step and analysis == "transfer" and step.can_adopt()
        rules = step.transferred() if step and can_adopt else {}
        for rule, each in self._uses.items():
            each.setEnabled(rule in rules)
        if step and analysis == "mendez":
            self._terms.chosen = step.extremes.side_on_show().mendez.model().terms

    def threshold_field(self) -> NumberField:
        rules = self._session.settings.long_record
        return self._thresholds[rules.long_analysis, rules.long_lows]

    def _add(self, widget: _Widget, when: _When) -> _Widget:
        with self._panel.shown_if(lambda: when(self._session.settings.long_record)):
            return self._panel.add(widget)

    def _heading(self, text: str, when: _When) -> None:
        self._add(label(text.upper(), "heading"), when)

    def _field(self, name: str, when: _When, caption: str = "") -> Field:
        return self._add(field_for(self._session, captioned(name, caption)), when)

    def _add_analysis(self) -> None:
        """Above the facts, whose height changes, so that it never moves from under the pointer."""
        content = self._panel.facts.parentWidget()
        column = content and content.layout()
        assert isinstance(column, QBoxLayout)
        column.insertWidget(0, field_for(self._session, describe("long_analysis")))

    def _add_classical(self) -> None:
        self._field("long_lows", _with(*CLASSICAL, "mendez"))
        self._field("maxima_distribution", _with("maxima"))
        self._field("maxima_estimator", _is_gev)
        self._field("largest_count", _with("r-largest"))
        for analysis, name in (("pot", "threshold"), ("de-young", "break")):
            for is_low, side in ((False, "high"), (True, "low")):
                when = partial(
                    lambda key, rules: (rules.long_analysis, rules.long_lows) == key, (analysis, is_low)
                )
                field = NumberField(self._session, describe(f"{side}_{name}_m"))
                self._thresholds[analysis, is_low] = self._add(field, when)
        self._field("peak_tail", _with("pot"))
        self._field("long_limits", _has_profile)
        self._field("remove_trend", _with(*CLASSICAL))
        self._add(
            floods_button(self._panel, self._session),
            lambda rules: _with("maxima", "r-largest", "pot")(rules) and not rules.long_lows,
        )

    def _add_sobey(self) -> None:
        for name in ("sobey_high", "sobey_low", "mhhw_m", "mllw_m"):
            self._field(name, _with("sobey"))

    def _add_mendez(self) -> None:
        when, session = _with("mendez"), self._session
        self._field("monthly_year", when)
        criteria = {each: f"Chosen by {name}" for each, name in names.CRITERION_NAMES.items()}
        ways = replace(
            describe("monthly_criterion"), caption="Terms", choices={**criteria, None: "As ticked"}
        )
        how = self._add(ChoiceField(session, ways), when)
        self._terms = self._add(TermGrid(session), when)
        how.read, how.write = self._criterion, self._choose_terms

    def _add_transfer(self) -> None:
        when = _with("transfer")
        self._field("transfer_from", when)
        self._heading("The site, on the gauge's datum", when)
        for name in ("site_hat_m", "site_mhws_m", "site_mlws_m"):
            self._field(name, when)
        self._uses = {
            rule: self._add(
                button(f"Adopt levels {name[0].lower()}{name[1:]}", partial(self._use, rule)), when
            )
            for rule, name in RULE_NAMES.items()
        }

    def add_rare(self) -> None:
        self._panel.fold()
        fitting, yearly = _with(*CLASSICAL, "sobey", "mendez"), _with("maxima", "r-largest")
        self._field("long_period_years", lambda _: True)
        self._field("past_rise_mm_per_year", _with(*CLASSICAL, "mendez"))
        self._field("sobey_criterion", _with("sobey"))
        self._field("quantile_years", _with("mendez"))
        self._field("peak_separation_h", fitting)
        self._field("least_coverage", lambda rules: fitting(rules) and rules.long_analysis != "pot")
        months = replace(describe("first_month"), choices=dict(enumerate(timebase.MONTH_NAMES, 1)))
        self._add(ChoiceField(self._session, months), _with("maxima", "r-largest", "sobey"))
        self._field("plotting_position", _with("maxima", "r-largest", "pot", "sobey", "mendez"))
        self._heading("Covariates in the location", yearly)
        covariates = describe("maxima_covariates")
        for covariate, caption in covariates.choices.items():
            one = replace(covariates, name=f"covariate_{covariate}", caption=caption)
            box = self._add(CheckField(self._session, one), yearly)
            box.read = partial(self._has_covariate, covariate)
            box.write = partial(self._set_covariate, covariate)
        self._field("index_value", _with("maxima", "r-largest", "mendez"))
        for name in ("gauge_hat_m", "gauge_mhws_m", "gauge_mlws_m"):
            self._field(name, _with("transfer"))

    def _has_covariate(self, covariate: Covariate) -> bool:
        return covariate in self._session.settings.long_record.maxima_covariates

    def _set_covariate(self, covariate: Covariate, is_on: bool) -> None:
        others = {*self._session.settings.long_record.maxima_covariates} - {covariate}
        self._session.revise(maxima_covariates=[*others, covariate] if is_on else [*others])

    def _criterion(self) -> str | None:
        rules = self._session.settings.long_record
        return rules.monthly_criterion if rules.monthly_terms is None else None

    def _choose_terms(self, criterion: str | None) -> None:
        if criterion:
            self._session.revise(monthly_criterion=criterion, monthly_terms=None)
        else:
            self._session.revise(monthly_terms=self._terms.ticked())

    def _send_forward(self) -> None:
        self._session.revise(level_method=method_on_show(self._session.settings.long_record))

    def _use(self, rule: TransferRule) -> None:
        if self._step:
            self._session.revise(**self._step.changes_to_adopt(rule))
