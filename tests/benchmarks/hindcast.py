"""How far 50-year levels from short windows fall from those of the whole record, at 36 long-running gauges.

Run with `python tests/benchmarks/hindcast.py`. It prints the table in docs/verification.md.
"""

import csv
from collections import defaultdict
from itertools import groupby
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from crestline import Study
from crestline.levels.names import METHOD_NAMES

GAUGES = Path(__file__).resolve().parents[3] / "shared" / "data" / "gauges"


def errors_cm():
    """By method and by the window's length in years."""
    found = defaultdict(list)
    with (GAUGES / "hindcast.csv").open(encoding="utf-8") as table:
        windows = list(csv.DictReader(table))
    for file, rows in groupby(windows, lambda row: row["file"]):
        study = Study().add(GAUGES / file).revise(periods_years=[50])
        for row in rows:
            first, last = int(row["first_year"]), int(row["last_year"])
            result = study.revise(first_year=first, last_year=last).levels()
            for level in result.levels:
                error_m = level.level_m - result.mean_level_m - float(row["level_50_m"])
                found[level.method, last - first + 1].append(100 * error_m)
    return found


def main():
    found = errors_cm()
    print("| Method | Years | Windows | Median error, cm | Median size, cm | Lowest, cm | Highest, cm |")
    print("|---|---|---|---|---|---|---|")
    for (method, years), errors in sorted(found.items(), key=lambda item: item[0][1]):
        figures = f"{np.median(errors):.1f} | {np.median(np.abs(errors)):.1f} | {min(errors):.0f} | {max(errors):.0f}"
        print(f"| {METHOD_NAMES[method]} | {years} | {len(errors)} | {figures} |")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
