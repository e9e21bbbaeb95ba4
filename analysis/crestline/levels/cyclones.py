"""Where tropical cyclones reach the coast, and how far they outdo the storms that a short record holds."""

import math

# The seven basins of the World Meteorological Organization, cut back to the coasts that storms of gale force reach.
# Each box is its south, north, west and east edges in degrees, with longitude running east from 0 to 360.
_BASINS = {
    "North Atlantic": (
        (17.5, 48, 261.5, 310),  # Gulf of Mexico to Newfoundland
        (14.5, 17.5, 271, 305),  # Caribbean, north of the Pacific coast
        (11, 14.5, 275.5, 305),
        (10, 11, 296, 305),  # Trinidad
        (14, 18, 334, 338),  # Cape Verde
        (36, 40, 328, 336),  # Azores
    ),
    "eastern North Pacific": ((13, 31, 243, 271),),
    "central North Pacific": ((15, 30, 180, 208),),
    "western North Pacific": ((7, 23, 99, 180), (23, 43, 113, 180)),
    "North Indian Ocean": ((7, 27, 56.5, 99), (7, 20, 48, 56.5)),
    "South Indian Ocean": ((-28, -9, 32, 112), (-32.5, -9, 112, 118), (-22, -9, 118, 142)),
    "South Pacific": ((-30, -8, 142, 190), (-28, -8, 190, 226)),
}
# The middle and the half-width of the latitudes where strong cyclones land most, north and south of the equator.
_NORTHERN_BELT_DEG, _SOUTHERN_BELT_DEG = (27.0, 10.0), (-19.0, 7.0)
_UNSURE = 0.5


def may_meet_cyclones(latitude_deg: float | None, longitude_deg: float | None) -> bool | None:
    """None where too little is known of the position to rule them in or out."""
    if latitude_deg is None:
        return None
    boxes = [box for basin in _BASINS.values() for box in basin if box[0] <= latitude_deg <= box[1]]
    if boxes and longitude_deg is None:
        return None
    return any(west <= (longitude_deg or 0) % 360 <= east for _, _, west, east in boxes)


def exposure(latitude_deg: float | None, longitude_deg: float | None, answer: bool | None) -> float:
    """From 0 to 1. The user's answer overrules the position, and where neither says no, cyclones are allowed for."""
    by_position = may_meet_cyclones(latitude_deg, longitude_deg)
    if answer is False or (answer is None and by_position is False):
        return 0.0
    if latitude_deg is None:
        return 1.0 if answer else _UNSURE
    middle_deg, width_deg = _NORTHERN_BELT_DEG if latitude_deg >= 0 else _SOUTHERN_BELT_DEG
    belt = math.exp(-(((latitude_deg - middle_deg) / width_deg) ** 2))
    # Where the user knows better than the map, the map's latitudes cannot be trusted to make it small.
    return max(belt, _UNSURE) if by_position is False else belt
