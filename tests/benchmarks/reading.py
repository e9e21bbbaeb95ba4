"""Time and memory to read simulated 6-minute levels from CSV, each in a process of its own. Linux or macOS.

Run with `python tests/benchmarks/reading.py [YEARS...]`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

MEASURE = """
import resource, sys, time
began = time.perf_counter()
from crestline import Study
rows = Study().add(sys.argv[1]).inspect().valid
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(f"{rows:,} rows: {time.perf_counter() - began:.1f} s, {peak:.0f} MB")
"""


def write(path, years):
    with path.open("w") as file:
        file.write("# Simulated\nTime (UTC),Level (m)\n")
        for year in range(2020 - years, 2020):
            times = np.arange(f"{year}-01-01", f"{year + 1}-01-01", 6, dtype="datetime64[m]")
            levels_m = 2 + np.sin(np.arange(len(times)) / 19.77)
            file.writelines(
                f"{time},{level_m:.3f}\n" for time, level_m in zip(times.astype(str), levels_m, strict=True)
            )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for years in map(int, sys.argv[1:] or (3, 30, 90)):
            write(path := Path(folder) / "levels.csv", years)
            print(f"{years} years, ", end="", flush=True)
            subprocess.run([sys.executable, "-c", MEASURE, path], check=True)
