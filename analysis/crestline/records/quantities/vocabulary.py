"""What a column's name says that it holds: CF's standard names, agencies' codes and people's spellings."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from crestline.records.quantities.units import stated_unit
from crestline.records.quantity import Dimension, Quantity, StatedUnit, Vague

LOOSE = 5  # the rank of a name that only suggests its quantity


@dataclass(frozen=True)
class Meaning:
    quantity: Quantity | Vague | None  # None where the name says nothing
    rank: int = 0  # of several columns of one quantity, the lowest is the likeliest
    is_aside: bool = False  # a part or a statistic, such as swell or a gust, which is never taken unasked
    unit: StatedUnit | None = None
    height_m: float | None = None  # of a wind
    is_tide: bool = False  # a level called only a tide, which may be measured or predicted


def word(alternatives: str) -> str:
    return rf"(?<![a-z])(?:{alternatives})(?![a-z])"


def _code(alternatives: str) -> str:
    """A word that no digit carries on: tm0 is not in tm01."""
    return rf"(?<![a-z0-9])(?:{alternatives})(?![a-z0-9])"


# The patterns are for names in lower case, without accents, and with spaces for underscores.
_WAVE = r"wave|swell|golf|wellen|seegang|houle|vague|oleaje|bolge|" + word("olas?|ond[ae]|ondoso|vag")
_WIND = r"wind(?! ?(?:sea|wave))|viento|" + word("vent|vento|vind|wnd") + "|vind(?:h|r|s)"
_PERIOD = r"period|perioad"
_DIRECTION = r"direc[tc]|direz|direca|richt[ui]ng|retning|riktning|" + word("dirn?|drct")
_TOWARDS = (
    r"\bto direction|direction to\b|dir to\b|towards?\b|going to|propagation|oceanographic|"
    r"\bto *([)\],;]|$)|[(\[]to (deg|rad)"
)
_END = r" *([(\[]|$)"  # of a name, but for its unit
_OBSERVED = r"(?:observ|measured|verified|gemessen|gemeten|mesure|medid[oa]|misurat|osservat)[a-z]*|" + word(
    "obs"
)
_WITH_SURGE = r"(\+|&|\b(plus|and|with|incl[a-z]*\.?)) ?(storm )?(surge|resid)|surge ?(\+|&|plus|and) ?tide"
_PRESSURE = r"pressure|pression|presion|pressao|druck|druk|tryk|" + word("press?|prs")
_HEIGHT = r"height|hoogte|hohe|hoehe|hauteur|altura|altezza|hoyde|hojde?|" + word("hgt|ht")
_LEVEL = (
    r"level|elevation|livello|waterhoogte|waterstand|wasserstand|pegel|niveau|nivel|vann?d?stand|vattenstand|"
    r"vedenkorkeus|poziom|sea surface height|water surface height|"
    + word(r"wl|swl|twl|slev|ssh|zos|zeta|lvl|elev|stage|aslv[a-z]*|wathte")
)
_LOOSE_LEVEL = f"{_HEIGHT}|" + word(
    "tide|maree|marea|max|maximum|highest|amax|abm|r1(?![0-9])|value|valeur|valore?|wert|waarde|msl"
)
TOTAL_LEVEL = (
    rf"{_WITH_SURGE}|storm tide|^twl\b|^(total|combined)( water| sea)?( level| height)?( c?m| ft)?{_END}"
)
STATION = r"^(station|site|location|gauge|buoy)([ _]?(name|id|code|no))?$"


def _both(one: str, other: str) -> str:
    return rf"^(?=.*(?:{one}))(?=.*(?:{other}))"


CLIMATE_INDEX = word("soi|nao|enso|oni|pdo|oscillation|index")
_LENGTH: tuple[Dimension, ...] = ("length",)
_HEAD: tuple[Dimension, ...] = ("pressure", "length")  # loggers also give a pressure as a height of water
_ANY: tuple[Dimension, ...] = ("length", "speed", "pressure", "time", "angle", "other")

# The first that fits both the name and its unit is the meaning.
_WORDS: tuple[tuple[Quantity | Vague, int, tuple[Dimension, ...], str], ...] = (
    (
        "flag",
        0,
        _ANY,
        word("flags?|qc|qf|qv|quality(?! ?control+ed)|qualite|calidad") + "|kwaliteit|qualitat",
    ),
    (
        "unused",
        0,
        _ANY,
        r"(?<!amp)l?itude|spread|batt|salin|conductiv|humid|precip|rainfall|visib|return period",
    ),
    ("unused", 0, _ANY[1:], r"temp(?!s|o)|" + word("sst|wtmp|atmp|dewp|currents?|curr?|volts?|voltage")),
    ("unused", 0, _ANY, r"^(lat|lon|long|lng)\b|sea water (\w+ )?(velocity|speed)|stokes|steepness|serial"),
    ("unused", 0, _ANY, r"tid(e|al) range"),
    ("spectral_period", 0, ("time",), r"inverse frequency moment|energy (wave )?period|periode? (d.)?energ"),
    (
        "spectral_period",
        0,
        ("time",),
        _code(r"v?t ?m? ?\(?(-|minus) ?1([,. ]?0)?|t ?m ?m ?1(,?0)?|v?t ?m ?1[,.]?0|t0m1|t ?e|mwp"),
    ),
    ("first_moment_period", 0, ("time",), r"first (frequency )?moment|" + _code("v?t ?m? ?0,?1|tm1|mp1")),
    ("mean_period", 0, ("time",), r"second (frequency )?moment|zero.?(up|down)?.?cross"),
    ("mean_period", 0, ("time",), _code("t ?z|v?t ?m? ?0,?2|tm2|apd|vtza|mp2|wavetz")),
    ("peak_period", 0, ("time",), _code(r"r?t ?p ?1?|r?t ?peak|t ?pic|tps(moo)?|wavetp|dpd|vtpk|pp1d|pwp")),
    (
        "peak_period",
        0,
        ("time",),
        _both(_PERIOD, r"peak|piek|dominant|density maximum|" + word("pic|pico|picco")),
    ),
    (
        "period",
        0,
        ("time",),
        _both(_PERIOD, r"signifi|max|highest") + "|" + _code("ts|tsig|t1/3|th1/3|tmax|thmax"),
    ),
    ("mean_period", LOOSE, ("time",), _both(_PERIOD, r"mean|average|avg|moyen|medi[oa]|mittl|gemidd|middel")),
    ("mean_period", LOOSE, ("time",), _code("tm|tmean|tavg?|ta|vgta")),
    ("period", 0, ("time",), _PERIOD),
    (
        "wind_east",
        0,
        ("speed",),
        r"eastward wind|u.?component of wind|\bu wind comp|zonal wind|"
        + _code(r"u ?10+[mn]?|10u|u ?wi?nd|wind u|ugrd"),
    ),
    (
        "wind_north",
        0,
        ("speed",),
        r"northward wind|v.?component of wind|\bv wind comp|meridional wind|"
        + _code(r"v ?10+[mn]?|10v|v ?wi?nd|wind v|vgrd"),
    ),
    ("wave_direction", 1, ("angle",), _both(_DIRECTION, "peak|dominant|density maximum|" + word("pic|pico"))),
    ("wave_direction", 1, ("angle",), _code("vped|p ?dir|dir ?p|dp|wavedp|pkdir|pwd")),
    ("wave_direction", 0, ("angle",), _both(_DIRECTION, _WAVE)),
    (
        "wave_direction",
        0,
        ("angle",),
        _code("mwd|vmdr|vdir|m ?dir|dir ?m|dm|dmd|thq|th0"),
    ),
    ("wind_direction", 0, ("angle",), _both(_DIRECTION, _WIND) + "|" + _code("wd|dir ?v|dd10|dwi")),
    # The wind's at NDBC and Copernicus, and the waves' in Australia.
    ("direction", 1, ("angle",), _code("wdir")),
    ("direction", 0, ("angle",), _DIRECTION),
    ("wind_speed", 0, ("speed",), _both(_WIND, r"sp(ee)?d|veloci|vitesse|geschw|snelh|hastig|styrke|gust")),
    ("wind_speed", 0, ("speed",), _code(r"wspd|wsp|ws ?\d*|si10|ff10|vel ?v|gst|gusts?")),
    ("wave_height", 0, _LENGTH, _code("v?h ?m[0o]|hm0")),
    ("wave_height", 1, _LENGTH, _code(r"h ?s|h ?sig|hsign|vtdh|wvht|wave ?hs|swh|vghs") + r"|signifi[ck]"),
    (
        "wave_height",
        2,
        _LENGTH,
        _code(r"h ?1/3|h13|vavh|h ?max|h ?rms|hsea|vzmx|vcmx|shww|shts|wwh")
        + r"|wave.?h|"
        + _both(_WAVE, _HEIGHT),
    ),
    ("wave_height", LOOSE, _LENGTH, rf"houle|vague|oleaje|^(({_OBSERVED}) )?waves?{_END}"),
    ("wind_speed", LOOSE, ("speed",), rf"^(({_OBSERVED}) )?({_WIND}){_END}"),
    (
        "distance_to_water",
        0,
        _LENGTH,
        r"air.?gap|ullage|(distance|depth|range) (down )?to (the )?(water|sea|surface)|"
        r"(level|water|depth|range).* below (the )?(sensor|radar|transducer|instrument|deck|top|ground|land)",
    ),
    (
        "distance_to_water",
        LOOSE,
        _LENGTH,
        r"^(?!.*level).*(distan[cz]|abstand|afstand|(radar|sonic|sensor) range)|"
        rf"^(({_OBSERVED}|raw|mean|average) )?range( avg| mean)?( [cm]?m| ft)?{_END}",
    ),
    ("level", 1, _LENGTH, _WITH_SURGE),
    (
        "residual",
        0,
        _LENGTH,
        rf"({_OBSERVED}).*( - |minus|less|−) ?(tide(?! gauge)|pred|astro)|{word('obs|observed')}-(tide|pred|astro)|"
        r"level (minus|less|−) |level - tide(?! gauge)",
    ),
    ("residual", 0, _LENGTH, r"resid|surge|surcote|opzet|windstau|non.?tidal"),
    (
        "predicted_level",
        0,
        _LENGTH,
        r"predi[ck]|predit|previs|astronom|vorhersag|vorausber|verwacht|voorspel|berekend|forecast|due to \w+ \w+ tide|"
        + word("pred|astro|wathtbrkd"),
    ),
    ("air_pressure", 0, _HEAD, _both(_PRESSURE, r"baro|atm|luft|lucht|" + word("air"))),
    (
        "air_pressure",
        0,
        ("pressure",),
        r"sea level pressure|surface pressure|baromet|" + word("baro|bp|slp|mslp?|atms|atmp|patm"),
    ),
    ("level", 0, _LENGTH, _both(_OBSERVED, f"{_LEVEL}|{_LOOSE_LEVEL}")),
    ("level", 0, _LENGTH, rf"^({_OBSERVED})[.,]?( [cm]?m| ft)?{_END}"),
    ("level", 1, _LENGTH, _LEVEL),
    ("absolute_pressure", 0, _HEAD, _both(_PRESSURE, r"abs|total") + "|" + word("psia|bara")),
    (
        "gauge_pressure",
        0,
        _HEAD,
        _both(_PRESSURE, r"diff|gauge|vented|relative|hydrostatic|^sea pres|due to sea water")
        + "|"
        + word("psig|barg"),
    ),
    ("pressure", 0, _HEAD, _PRESSURE),
    ("depth", 0, _LENGTH, r"depth|tiefe|diepte|profond|profund|dybde|water column|" + word("deph")),
    ("climate_index", 0, (), word("soi|nao|enso|oni|pdo|oscillation")),
    ("climate_index", LOOSE, (), word("index")),
    ("level", 1, _LENGTH, _LOOSE_LEVEL),
    ("unused", 0, _ANY, word("sigma|std|id|no|number|record|rank|row|source|expver")),
    ("level", 1, _LENGTH, _OBSERVED),
)
_CONVENTIONS: dict[Quantity | Vague | None, tuple[Quantity | Vague, Quantity | Vague]] = {
    "wave_direction": ("wave_direction_to", "wave_direction_cartesian"),
    "wind_direction": ("wind_direction_to", "wind_direction_cartesian"),
    "direction": ("direction_to", "direction_cartesian"),
}
_OF_THE_SEA = ("wave_height", "wave_direction", "direction", "period")
_PART_OF_THE_SEA = re.compile(
    r"^(?!.*(combined|total sea\b|(and|[+&]) ?swell)).*(swell|wind.?(sea|wave)|"
    r"deining|dunung|mar de (fondo|viento)|mer du vent|partition|"
    rf"infragrav|(?<=\w )(sea|wind|v|f\d|p[2-9]){_END}|[(\[](sea|wind)[)\],]|"
    r"^((mean|peak|significant) )?(sea|wind) (?!surface|state|water)|"
    + _code(r"ww|sw\d?|shww|shts|wwh|hsea|t ?p ?2")
    + ")"
)
# The mean wave is 0.63 of the significant one, and the root mean square 0.71.
_AVERAGE_WAVE = re.compile(
    rf"^(?!.*(signifi|1/3|third|{_code('h ?s|h ?sig|sig|v?h ?m[0o]|h13|swh|wvht')})).*"
    + word("mean|average|avg|h?rms|moyenne|medi[oa]|mittlere|gemiddelde")
)
_BARE_TIDE = re.compile(rf"^(?!.*(gauge|gage|total|storm|surge|resid)).*{word('tide|tidal|maree|marea')}")
_EXTREME = re.compile(r"(?<!density )max|highest|gust|" + word("min|minimum|gst|vzmx|vcmx|1/10|crest"))
_STATISTIC = re.compile(
    r"st(an)?d(ard)?.?(dev|err)|uncertain|correction|^ref(erence)?\b|" + word("sigma|std|stdev|sd|error")
)
_HEIGHT_OF_WIND = re.compile(
    r"(?<![\d.])(\d{1,3}(?:\.\d)?) ?m(?:et(?:er|re)s?)?(?![a-z/]| s)|\b(?:[uv]|ws|si|ff) ?(\d{2,3})n?\b|\b(10)[uv]\b"
)


def plain(name: str) -> str:
    """In the form that the patterns expect."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|_", " ", name.replace("SwH", "swell height"))
    letters = unicodedata.normalize("NFKD", spaced.lower().replace("ø", "o"))
    return " ".join("".join(each for each in letters if not unicodedata.combining(each)).split())


@lru_cache(maxsize=4096)
def meaning_of(
    name: str, standard_name: str = "", description: str = "", unit: StatedUnit | None = None
) -> Meaning:
    """A standard name outweighs the name, and that a description, unless it is the less definite."""
    unit = unit or stated_unit(name) or stated_unit(description)
    standard, named, described = (_read(plain(text), unit) for text in (standard_name, name, description))
    found = [each for each in (standard, named, described) if each.quantity]
    if not found:
        return _by_unit_alone(unit, named)
    best = next((each for each in found if _is_definite(each)), found[0])
    # A tide or a surge often carries the standard name of the whole level.
    if best.quantity == "level" and named.quantity in ("predicted_level", "residual", "flag"):
        best = named
    if best.quantity == "level" and standard.quantity and re.match(r"tid(e|al)\b", plain(name)):
        best = replace(best, rank=LOOSE)
    if best.quantity == "level" and not standard.quantity and described.quantity == "predicted_level":
        best = described
    is_aside = best.is_aside or any(each.is_aside for each in (standard, named))
    if best.quantity == "wave_height":
        is_aside |= bool(_AVERAGE_WAVE.search(plain(f"{name} {standard_name} {description}")))
    if best.quantity == "level" and best.rank:
        best = replace(best, is_tide=bool(_BARE_TIDE.search(plain(name))))
    heights_m = (each.height_m for each in (named, described) if each.height_m)
    best = replace(best, is_aside=is_aside, unit=unit, height_m=next(heights_m, None))
    return _with_convention(best, plain(standard_name if standard.quantity else f"{name} {description}"))


def _read(text: str, unit: StatedUnit | None) -> Meaning:
    is_statistic = bool(_STATISTIC.search(text))
    for quantity, rank, dimensions, pattern in _WORDS:
        if (unit is None or unit.dimension in dimensions) and re.search(pattern, text):
            is_wind = quantity.startswith("wind")
            is_sea = quantity in _OF_THE_SEA or quantity.endswith("_period")
            is_aside = is_statistic or bool(is_sea and _PART_OF_THE_SEA.search(text))
            # A highest level is a record in its own right, and a highest wave or a gust is not.
            if is_wind or is_sea or "pressure" in quantity:
                is_aside |= bool(_EXTREME.search(text))
            height = _HEIGHT_OF_WIND.search(text) if is_wind else None
            return Meaning(
                quantity, rank, is_aside, unit, float(height[height.lastindex or 0]) if height else None
            )
    return Meaning(None, is_aside=is_statistic or bool(re.search("swell|wind.?(sea|wave)", text)))


def _by_unit_alone(unit: StatedUnit | None, named: Meaning) -> Meaning:
    quantities: dict[Dimension, Quantity | Vague | None] = {"length": None, "pressure": "pressure"}
    return Meaning(quantities.get(unit.dimension, "unused") if unit else None, LOOSE, named.is_aside, unit)


def _is_definite(meaning: Meaning) -> bool:
    return meaning.rank < LOOSE and meaning.quantity not in ("period", "direction", "pressure")


def _with_convention(meaning: Meaning, text: str) -> Meaning:
    """A direction is nautical, and "from", unless the text says otherwise."""
    if meaning.quantity not in _CONVENTIONS:
        return meaning
    towards, cartesian = _CONVENTIONS[meaning.quantity]
    if "cartesian" in text:
        return replace(meaning, quantity=cartesian)
    return replace(meaning, quantity=towards) if re.search(_TOWARDS, text) else meaning
