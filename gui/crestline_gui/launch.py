"""`crestline`: opens the window, or writes a study's report without one."""

import argparse
import multiprocessing
import os
import sys
from pathlib import Path
from typing import NoReturn

from crestline.errors import CrestlineError
from crestline.spelling import spell_out_on_standard_streams
from crestline.version import __version__
from crestline_gui.system import complain, obstacle


def main() -> None:
    multiprocessing.freeze_support()
    spell_out_on_standard_streams()
    arguments = _arguments()
    if arguments.report and sys.platform.startswith("linux"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    if message := obstacle(needs_screen=True):
        sys.exit(message)
    from crestline_gui import application

    try:
        if arguments.report:
            application.write_report(arguments)
        else:
            sys.exit(application.run(arguments.files, arguments.example, arguments.screenshots))
    except CrestlineError as error:
        complain(f"Error: {error}")
        sys.exit(2)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Its own would be lost where there is no console."""
        complain(f"{self.format_usage()}{self.prog}: error: {message}")
        sys.exit(2)


def _arguments() -> argparse.Namespace:
    parser = _Parser(prog="crestline", description="Opens the Crestline window.")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="records, or one saved study")
    parser.add_argument("--example", action="store_true", help="open the example of simulated records")
    parser.add_argument(
        "--report", type=Path, metavar="OUT", help="write OUT.pdf, OUT.docx or OUT.html, with no window"
    )
    _add_report_options(parser.add_argument_group("for that report, in place of what the study holds"))
    parser.add_argument("--screenshots", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"Crestline {__version__}")
    arguments = parser.parse_args()
    if arguments.example and arguments.files:
        parser.error("give files or --example, not both")
    if arguments.report and len(arguments.files) + arguments.example != 1:
        parser.error("--report needs one saved study")
    if arguments.report and arguments.report.suffix.lower() not in (".pdf", ".docx", ".html", ".htm"):
        parser.error("the report's name must end in .pdf, .docx or .html")
    if arguments.template and not (arguments.report and arguments.report.suffix.lower() == ".docx"):
        parser.error("--template is for a report whose name ends in .docx")
    return arguments


def _add_report_options(group: argparse._ArgumentGroup) -> None:
    group.add_argument("--units", choices=("m", "cm", "ft"), default="m", help="of lengths")
    for flag, name in (("--job", "job_number"), ("--date", "issue_date")):
        group.add_argument(flag, dest=name, metavar="TEXT")
    for flag in ("--revision", "--author", "--checker"):
        group.add_argument(flag, metavar="TEXT")
    group.add_argument("--logo", type=Path, metavar="PICTURE")
    group.add_argument("--template", type=Path, metavar="FILE", help="the firm's .docx or .dotx, for Word")
    group.add_argument(
        "--appendices",
        type=lambda text: [each for each in text.replace(",", " ").split() if each != "none"],
        metavar="A,B|none",
        help="of: methods, diagnostics, constituents, settings, references",
    )
    group.add_argument(
        "--accept",
        type=lambda text: text.partition("=")[::2],
        action="append",
        default=[],
        metavar="KEY=REASON",
        help="accept a warning, by its key in caution_details; repeatable",
    )
