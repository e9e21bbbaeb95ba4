"""Where tropical cyclones reach the coast. The boxes are rough, and only decide whether to warn."""

# South, north, west and east edges in degrees, with longitude running east from 0 to 360.
_BASINS = (
    (8, 47, 261, 310),  # Caribbean, Gulf of Mexico and the Atlantic coast of North America
    (10, 31, 243, 270),  # Pacific coast of Mexico
    (12, 30, 175, 208),  # Hawaii
    (5, 43, 99, 175),  # north-west Pacific
    (5, 27, 50, 99),  # Arabian Sea and Bay of Bengal
    (-28, -9, 32, 225),  # southern Indian Ocean, northern Australia and the South Pacific
)
_LATITUDES_DEG = (5, 47)


def may_meet_cyclones(latitude_deg: float | None, longitude_deg: float | None) -> bool | None:
    """None where too little is known of the position to rule them in or out."""
    if latitude_deg is not None and not _LATITUDES_DEG[0] <= abs(latitude_deg) <= _LATITUDES_DEG[1]:
        return False
    if latitude_deg is None or longitude_deg is None:
        return None
    return any(s <= latitude_deg <= n and w <= longitude_deg % 360 <= e for s, n, w, e in _BASINS)
