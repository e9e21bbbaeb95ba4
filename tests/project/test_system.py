import re
from pathlib import Path

from crestline_gui import system

ROOT = Path(__file__).parents[2]


def test_missing_libraries_are_named_with_their_packages(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system, "_loads", lambda library: "cursor" not in library)
    assert "sudo apt install libxcb-cursor0\n" in system.obstacle(needs_screen=True)
    assert system.obstacle(needs_screen=False) is None


def test_every_link_in_the_docs_and_the_help_leads_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("resources/*/help/*.md")]
    links = [
        (page, link) for page in pages for link in re.findall(r"\]\(([^):#]+)[)#]", page.read_text("utf-8"))
    ]
    assert len(links) > 5
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
