"""From what each column means, to the one that holds the values and those that go with it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from crestline.errors import Question
from crestline.records.options import Kind, ReadOptions
from crestline.records.quantities.spacing import says_maximum
from crestline.records.quantities.vocabulary import TOTAL_LEVEL, Meaning, plain, word
from crestline.records.quantity import PERIODS, QUANTITY_NAMES, SENSED, Quantity, Vague
from crestline.units import listed

Meanings = Mapping[str, Meaning]  # by each column's label, in the file's order

GIVEN = -1  # the rank of a meaning that the user gave
_KINDS: dict[Quantity | Vague | None, Kind] = {
    "predicted_level": "prediction",
    "wave_height": "waves",
    "wind_speed": "wind",
    "wind_east": "wind",
    "wind_north": "wind",
    "air_pressure": "air_pressure",
    "climate_index": "climate_index",
}
_LIKELIEST_FIRST = ("level", "wave_height", None, *SENSED, *_KINDS)
_DIRECTIONS: dict[Quantity | Vague | None, str] = {
    "direction": "direction_deg",
    "direction_to": "direction_to_deg",
    "direction_cartesian": "direction_cartesian_deg",
    "wave_direction": "direction_deg",
    "wave_direction_to": "direction_to_deg",
    "wave_direction_cartesian": "direction_cartesian_deg",
    "wind_direction": "direction_deg",
    "wind_direction_to": "direction_to_deg",
    "wind_direction_cartesian": "direction_cartesian_deg",
}
_STANDARD_WIND_HEIGHT_M = 10.0


def kind_of(meaning: Meaning) -> Kind | None:
    """None for a level, which may be any of several kinds."""
    return "sea_level" if meaning.quantity in SENSED else _KINDS.get(meaning.quantity)


def with_given(found: Meanings, given: Mapping[str, Quantity], period: str | None = None) -> Meanings:
    """`period` is the user's column of periods, which is of mean periods unless its name says otherwise."""
    meanings = dict(found)
    if period is not None:
        named = found[period].quantity
        meanings = {
            label: replace(each, quantity="unused") if each.quantity in (*PERIODS, "period") else each
            for label, each in found.items()
        }
        meanings[period] = Meaning(named if named in PERIODS else "mean_period", GIVEN)
    for label, quantity in given.items():
        meanings[label] = replace(found[label], quantity=quantity, rank=GIVEN, is_aside=False)
    return meanings


def main_column(meanings: Meanings, options: ReadOptions, is_yearly: bool = False) -> str:
    """`is_yearly` prefers a column of maxima; in a series, a maximum is the top of the waves and not the level."""
    candidates = _candidates(meanings, options.kind)
    if len(candidates) > 1 and is_yearly:
        candidates = [label for label in candidates if says_maximum(label)] or candidates
    if len(candidates) == 1:
        return candidates[0]
    if len(meanings) == 1:
        raise Question(
            f"'{next(iter(meanings))}' is its only column of numbers, and does not seem to hold "
            f"{'what was asked for' if options.kind else 'levels, waves or wind'}. If it does, say what it means.",
            "meanings",
            tuple(QUANTITY_NAMES),
        )
    ordered = likeliest_first(meanings, candidates)
    raise Question(
        f"it is not clear which column holds the values. Choose from: {listed(ordered, len(ordered))}.",
        "column",
        ordered,
    )


def likeliest_first(meanings: Meanings, leading: Iterable[str] = ()) -> tuple[str, ...]:
    def order(label: str) -> tuple[bool, int, int]:
        each = meanings[label]
        is_usable = each.quantity in _LIKELIEST_FIRST
        return (
            each.is_aside or not is_usable,
            _LIKELIEST_FIRST.index(each.quantity) if is_usable else 0,
            each.rank,
        )

    return tuple(dict.fromkeys([*leading, *sorted(meanings, key=order)]))


def companions(meanings: Meanings, main: str, kind: Kind | None) -> dict[str, str]:
    """The column for each extra, by the extra's name."""
    others: Meanings = {label: each for label, each in meanings.items() if label != main}
    wanted: dict[str, tuple[Quantity | Vague, ...]] = {}
    if kind == "waves":
        wanted = {name: (quantity,) for quantity, name in PERIODS.items()}
        if not _best(others, *PERIODS):
            wanted = {"unnamed_period_s": ("period",)}
    elif meanings[main].quantity == "wind_east":
        wanted = {"wind_north": ("wind_north",)}
    elif meanings[main].quantity == "wind_north":
        wanted = {"wind_east": ("wind_east",)}
    elif meanings[main].quantity in ("pressure", "absolute_pressure"):
        wanted = {"air_pressure": ("air_pressure",)}
    elif kind not in ("wind", "air_pressure"):
        wanted = {"index": ("climate_index",)}
    if kind == "wind":
        others = _at_one_height(others, meanings[main].height_m)
    found = {name: best[0] for name, quantities in wanted.items() if (best := _best(others, *quantities))}
    if kind in ("waves", "wind") and not found.keys() & {"wind_north", "wind_east"}:
        found |= _direction(meanings, others, "wave" if kind == "waves" else "wind")
    return found


def _candidates(meanings: Meanings, asked: Kind | None) -> list[str]:
    of_kind = {label: each for label, each in meanings.items() if asked is None or _may_be(each, asked)}
    given = {label: each for label, each in of_kind.items() if each.rank == GIVEN}
    return _likeliest(given, asked) or _likeliest(of_kind, asked)


def _may_be(meaning: Meaning, kind: Kind) -> bool:
    if kind == "air_pressure":
        return meaning.quantity in ("air_pressure", "absolute_pressure", "pressure", "level", None)
    # "Value" and "Height" count as levels only for want of a better name.
    return kind_of(meaning) in (kind, None) and meaning.quantity in _LIKELIEST_FIRST


def _likeliest(meanings: Meanings, asked: Kind | None) -> list[str]:
    levels, waves, unnamed = _levels(meanings), _best(meanings, "wave_height"), _best(meanings, None)
    wind, air = _wind(meanings), _best(meanings, "air_pressure")
    sensed = [label for quantity in SENSED for label in _best(meanings, quantity)]
    others = _best(meanings, "predicted_level") or wind or air or _best(meanings, "climate_index")
    if asked not in (None, "sea_level") and (
        named := waves or others or (sensed if asked == "air_pressure" else [])
    ):
        return named
    parts = [label for label, each in meanings.items() if each.quantity == "wave_height"]
    if parts and unnamed and not levels + waves:
        return unnamed + parts  # a "total" beside sea and swell is no level
    lengths = [label for label in unnamed if meanings[label].unit]
    if found := levels + waves or lengths:
        return found
    if any(meanings[label].quantity not in ("pressure", "depth") for label in sensed):
        return sensed
    # A column that says nothing of itself is taken for the level only where nothing else could be meant.
    return sensed + unnamed + wind if sensed or unnamed else others


def _levels(meanings: Meanings) -> list[str]:
    """A "tide" is the measured level on its own or beside a prediction. Beside other lengths it may be either."""
    levels, unnamed, surges = (_best(meanings, quantity) for quantity in ("level", None, "residual"))
    if not any(meanings[label].is_tide for label in levels):
        return levels

    def saying(pattern: str) -> list[str]:
        return [label for label in levels + unnamed if re.search(pattern, plain(label))]

    if totals := saying(TOTAL_LEVEL):
        return list(dict.fromkeys(totals + [label for label in levels if not meanings[label].is_tide]))
    if _best(meanings, "predicted_level"):
        return levels
    if surges and (
        whole := [each for each in saying("^(still )?(water|sea) level") if not meanings[each].is_tide]
    ):
        return whole
    gauges = saying(word("gauge|gage"))
    return levels + [label for label in unnamed if meanings[label].unit or label in gauges] + surges


def _best(meanings: Meanings, *quantities: Quantity | Vague | None) -> list[str]:
    alike = {
        label: each for label, each in meanings.items() if each.quantity in quantities and not each.is_aside
    }
    if None in quantities:
        return list(alike)
    lowest = min((each.rank for each in alike.values()), default=0)
    return [label for label, each in alike.items() if each.rank == lowest]


def _wind(meanings: Meanings) -> list[str]:
    """The speed nearest the standard height; or else the eastward component, which the northward one joins."""
    speeds = _best(meanings, "wind_speed") or _best(meanings, "wind_east") or _best(meanings, "wind_north")
    offsets_m = [
        abs((meanings[each].height_m or _STANDARD_WIND_HEIGHT_M) - _STANDARD_WIND_HEIGHT_M) for each in speeds
    ]
    return [label for label, offset_m in zip(speeds, offsets_m, strict=True) if offset_m == min(offsets_m)]


def _at_one_height(meanings: Meanings, height_m: float | None) -> Meanings:
    return {
        label: each for label, each in meanings.items() if not height_m or each.height_m in (None, height_m)
    }


def _direction(meanings: Meanings, others: Meanings, subject: str) -> dict[str, str]:
    own = [quantity for quantity in _DIRECTIONS if str(quantity).startswith(subject)]
    vague = {label: each for label, each in others.items() if _subject_of(meanings, label) in (subject, None)}
    found = _best(others, *own) or _best(vague, "direction", "direction_to", "direction_cartesian")
    return {_DIRECTIONS[meanings[found[0]].quantity]: found[0]} if found else {}


def _subject_of(meanings: Meanings, direction: str) -> str | None:
    """In a file of both wind and waves, a bare direction belongs to whichever it follows."""
    subjects = {
        label: "wind" if each.quantity == "wind_speed" else "wave"
        for label, each in meanings.items()
        if each.quantity in ("wind_speed", "wave_height", "period", *PERIODS)
    }
    if len(set(subjects.values())) < 2:
        return None
    if re.match(r"wdir\b", direction, re.IGNORECASE):
        return "wind"
    labels = list(meanings)
    earlier = [subjects[label] for label in labels[: labels.index(direction)] if label in subjects]
    return earlier[-1] if earlier else next(iter(subjects.values()))
