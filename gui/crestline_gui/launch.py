"""`crestline`: opens the window, or writes a study's report without one."""

import argparse
import multiprocessing
import os
import sys
from pathlib import Path

from crestline.errors import CrestlineError
from crestline.version import __version__
from crestline_gui.system import obstacle


def main() -> None:
    multiprocessing.freeze_support()
    arguments = _arguments()
    if arguments.report and sys.platform.startswith("linux"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    if message := obstacle(needs_screen=True):
        sys.exit(message)
    from crestline_gui import application

    try:
        if arguments.report:
            application.write_report(
                arguments.files[0] if arguments.files else None, arguments.report, arguments.units
            )
        else:
            sys.exit(application.run(arguments.files, arguments.example, arguments.screenshots))
    except CrestlineError as error:
        if sys.stderr:  # a windowed build on Windows has none
            print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="crestline", description="Opens the Crestline window.")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="records, or one saved study")
    parser.add_argument("--example", action="store_true", help="open the example of simulated records")
    parser.add_argument(
        "--report", type=Path, metavar="OUT", help="write OUT.pdf or OUT.html, with no window"
    )
    parser.add_argument("--units", choices=("m", "cm", "ft"), default="m", help="of lengths in that report")
    parser.add_argument("--screenshots", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"Crestline {__version__}")
    arguments = parser.parse_args()
    if arguments.example and arguments.files:
        parser.error("give files or --example, not both")
    if arguments.report and len(arguments.files) + arguments.example != 1:
        parser.error("--report needs one saved study")
    if arguments.report and arguments.report.suffix.lower() not in (".pdf", ".html", ".htm"):
        parser.error("the report's name must end in .pdf or .html")
    return arguments
