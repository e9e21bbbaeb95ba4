"""The table in docs/verification.md, from the tests that are marked `verifies`. Run this file to rewrite it."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs/verification.md"


def rows():
    for path in sorted((ROOT / "tests").rglob("test_*.py")):
        for function in ast.parse(path.read_text("utf-8")).body:
            for mark in getattr(function, "decorator_list", ()):
                if isinstance(mark, ast.Call) and ast.unparse(mark.func) == "pytest.mark.verifies":
                    link = f"[{path.stem.removeprefix('test_')}](../{path.relative_to(ROOT).as_posix()})"
                    yield f"| {' | '.join(map(ast.literal_eval, mark.args))} | {link} |\n"


def page():
    table = "".join(["| What | Against | Tolerance | Test |\n|---|---|---|---|\n", *rows()])
    return re.sub(r"(?m)(^\|.*\n)+", lambda _: table, PAGE.read_text("utf-8"), count=1)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
