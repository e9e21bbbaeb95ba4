"""How much Crestline reads. Both limits are well above real use: a century at 6 minutes is 9 million rows."""

from crestline.errors import InputError

MAX_BYTES = 2_000_000_000
MAX_ROWS = 20_000_000
MAX_FILES = 10_000
YEARS = (1700, 2200)  # a date outside these is a mistake


def check_size(size_bytes: int, rows: int = 0) -> None:
    if size_bytes > MAX_BYTES:
        raise InputError("it is over the limit of 2 GB unpacked. Split it, or thin it to hourly values.")
    if rows > MAX_ROWS:
        raise InputError("it is over the limit of 20 million rows. Split it, or thin it to hourly values.")
