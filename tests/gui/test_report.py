import hashlib
import re
import shutil
import subprocess
import sys
from html import escape
from io import BytesIO
from unicodedata import normalize
from xml.etree import ElementTree

import docx
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication
from pytest import approx

from crestline import AnalysisError, InputError, Study
from crestline.presentation.exports import all_tables
from crestline.presentation.findings import gather
from crestline.remedies import REMEDIES
from crestline.settings import SETTINGS
from crestline.steps import STEP_TITLES
from crestline.study import pipeline_of
from crestline.text import shown
from crestline.units import DisplayUnit
from crestline_gui.logo import read_logo
from crestline_gui.plots import export
from crestline_gui.report.blocks import Block
from crestline_gui.report.content import compose, summary
from crestline_gui.report.render import render
from simulated import TYPED

SITE = "<b>x</b> =1+1 Øresund"
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")


def pages(path):
    text = subprocess.check_output(["pdftotext", "-enc", "UTF-8", path, "-"], encoding="utf-8")
    return [" ".join(normalize("NFKC", page).split()) for page in text.split("\f")[:-1]]


def choose(menu_button, text):
    next(action for action in menu_button.menu().actions() if text in action.text()).trigger()


@needs_poppler
def test_page_one_answers_the_question(opened, tmp_path):
    opened.window.session.revise(
        site=SITE, job_number="J-17", notes={"tail": "<i>Kept low</i> after the 1990 storm"}
    )
    opened.go("report")
    opened.answer(tmp_path / "note.pdf")
    opened.click("PDF")
    first, second, *rest = pages(tmp_path / "note.pdf")
    result = opened.study.overtopping()
    level_m = pipeline_of(opened.study).levels.adopted_curve().value_m(100)
    verdict = f"The required crest level is {result.design.crest_needed_m:.2f} m"
    for part in (SITE, f"{level_m:.2f} m CD", "Chart datum (CD)", "simulated, not measured", verdict, "J-17"):
        assert part in first
    assert second.startswith("Contents")
    reader = PdfReader(tmp_path / "note.pdf")
    assert len(reader.outline) > 10
    for mark in reader.outline:
        page, title = reader.get_destination_page_number(mark), " ".join(mark.title.split())
        assert title in [first, second, *rest][page]
        listed = " ".join(normalize("NFKC", reader.pages[1].extract_text()).split())
        assert re.search(rf"{title.split(' ', 2)[-1]}[ .]*{page + 1}\b", listed), title
    assert "<i>Kept low</i> after the 1990 storm" in " ".join(rest)
    assert f"Page {len(rest) + 2} of {len(rest) + 2}" in rest[-1]


@needs_poppler
def test_no_row_or_caution_is_lost_where_pages_break(tmp_path):
    periods = range(1001, 1141)
    study = Study().revise(
        **TYPED,
        wall_confirmed=True,
        waves_at_toe=True,
        periods_years=periods,
        notes={"levels": "word " * 3000 + "last"},
    )
    (tmp_path / "long.pdf").write_bytes(render(compose(study, DisplayUnit()), "pdf"))
    text = " ".join(pages(tmp_path / "long.pdf"))
    assert all(len(re.findall(rf"\b{period}\b", text)) >= 3 for period in periods)
    assert (text.count("word"), text.count("word last")) == (3000, 1)


@needs_poppler
@pytest.mark.parametrize("lines", range(24, 37, 3))
def test_a_heading_stays_with_the_table_that_follows_it(tmp_path, lines):
    title = compose(Study().revise(**TYPED), DisplayUnit())[0]
    table = {
        "label": ("Table", "1"),
        "caption": "Caption",
        "columns": [("Name", True)],
        "rows": [["Row"]] * 14,
        "note": "",
    }
    blocks = [title, *[Block("paragraph", {"text": "Filler"})] * lines]
    blocks += [Block("heading", {"number": "1", "text": "Heading"}), Block("table", table)]
    (tmp_path / "tight.pdf").write_bytes(render(blocks, "pdf"))
    (page,) = (each for each in pages(tmp_path / "tight.pdf") if "Heading" in each)
    assert page.count("Row") == 14


def test_the_html_report_stands_alone_and_needs_no_window(year_file, tmp_path):
    Study().add(year_file).revise(site=SITE).save(tmp_path / "a.crestline")
    command = [
        sys.executable,
        "-m",
        "crestline_gui",
        tmp_path / "a.crestline",
        "--report",
        tmp_path / "a.html",
    ]
    subprocess.run([*command, "--units", "cm", "--job", "J-17"], check=True)
    html = (tmp_path / "a.html").read_text("utf-8")
    assert escape(SITE) in html
    assert SITE not in html
    assert "Level (cm above datum)" in html
    assert "J-17" in html
    assert hashlib.sha256(year_file.read_bytes()).hexdigest() in html.replace(" ", "")
    assert set(re.findall(r'(?:src|href)="(\w+:\w+)', html)) == {"data:image"}


@pytest.fixture(scope="module")
def blocks(example):
    return compose(example.revise(site=SITE, notes={"levels": "=1+1 </w:t> \x07"}), DisplayUnit())


def test_word_has_real_headings_captions_tables_and_equations(blocks):
    document = docx.Document(BytesIO(render(blocks, "docx")))

    def styled(name):
        return [" ".join(each.text.split()) for each in document.paragraphs if each.style.name == name]

    def of(kind):
        return [each for each in blocks if each.kind == kind]

    assert styled("Heading 1") == [f"{each.values['number']} {each.values['text']}" for each in of("heading")]
    captions = [
        f"{' '.join(each.values['label'])}. {each.values['caption']}" for each in of("table") + of("figure")
    ]
    assert set(captions) - set(styled("Caption")) == set()
    assert len(document.inline_shapes) == len(of("figure"))
    cells = [[[cell.text for cell in row.cells] for row in table.rows][1:] for table in document.tables]
    assert [each.values["caption"] for each in of("table") if list(map(list, each.rows)) not in cells] == []
    lines = len(of("equation")) + sum(len(each.values["lines"]) for each in of("step"))
    assert len(document.element.xpath("//m:oMath")) == lines
    assert document.tables[0].cell(0, 3).text == SITE
    assert "Engineer's note. =1+1 </w:t> \ufffd" in styled("Normal")


def test_word_keeps_a_templates_styles_and_header_and_refuses_a_bad_one(tmp_path):
    blocks, template = compose(Study().revise(**TYPED, appendices=[]), DisplayUnit()), docx.Document()
    template.styles["Heading 1"].font.name = "Georgia"
    template.sections[0].header.paragraphs[0].text = "The firm"
    template.save(tmp_path / "firm.docx")
    document = docx.Document(BytesIO(render(blocks, "docx", tmp_path / "firm.docx")))
    assert document.styles["Heading 1"].font.name == "Georgia"
    assert document.sections[0].header.paragraphs[0].text == "The firm"
    assert not [each for each in document.paragraphs if each.text.startswith("Appendix")]
    (tmp_path / "firm.docx").write_text("Not Word")
    with pytest.raises(InputError, match="template"):
        render(blocks[:1], "docx", tmp_path / "firm.docx")


@pytest.mark.parametrize("kind", ["pdf", "docx", "html"])
def test_the_logo_is_in_the_title_block(tmp_path, kind):
    picture = QImage(300, 100, QImage.Format.Format_RGB32)
    picture.fill(0x336699)
    picture.save(str(tmp_path / "logo.jpg"))
    counts = []
    for logo in ("", read_logo(tmp_path / "logo.jpg")):
        content = render(compose(Study().revise(**TYPED, logo=logo), DisplayUnit())[:1], kind)
        if kind == "html":
            counts.append(content.count(b"<img"))
        elif kind == "docx":
            counts.append(len(docx.Document(BytesIO(content)).inline_shapes))
        else:
            counts.append(len(PdfReader(BytesIO(content)).pages[0]["/Resources"].get("/XObject", {})))
    assert counts == [0, 1]


def test_the_report_gives_no_instruction_for_the_screen_and_names_no_setting(blocks):
    said = " ".join(block.html() for block in blocks if not block.figure)
    said += " ".join(each.template for each in REMEDIES.values() if each.is_advice)
    steps = "|".join(STEP_TITLES.values())
    assert (
        re.findall(
            rf".{{30}}(?:(?i:\b(?:click|drag|tick|tab|load more|type it)\b)|[Uu]nder (?:{steps})\b)", said
        )
        == []
    )
    assert [name for name in SETTINGS if "_" in name and name in said] == []


def test_a_wall_does_not_pass_while_another_section_fails():
    study = Study().revise(**TYPED, wall_confirmed=True, waves_at_toe=True, crest_m=12)
    looks = []
    for crest_m in (12, 5):
        blocks = summary(study.revise(wall_options={"West": {"crest_m": crest_m}}), DisplayUnit()).blocks
        (verdict,) = (each.values for each in blocks if each.kind == "verdict")
        looks.append((verdict["look"], "life: West" in verdict["text"]))
    assert looks == [("passes", False), ("fails", True)]


def test_the_body_gives_the_design_wind_and_its_fetch():
    study = Study().revise(level_table=TYPED["level_table"], design_wind_m_s=28, fetch_km=15, appendices=[])
    said = " ".join(each.html() for each in compose(study, DisplayUnit()) if not each.figure)
    assert ("28\u00a0m/s" in said, "15\u00a0km" in said) == (True, True)


def test_a_warning_is_accepted_on_the_command_line_by_its_key(tmp_path):
    study = Study().revise(**TYPED, wall_confirmed=True, waves_at_toe=True, steepness=0.09)
    key = next(each.key for each in study.overtopping().caution_details if each.code == "formula-untested")
    study.save(tmp_path / "a.crestline")
    options = [
        "--report",
        tmp_path / "a.html",
        "--accept",
        f"{key}=Model tests follow",
        "--appendices",
        "none",
    ]
    subprocess.run([sys.executable, "-m", "crestline_gui", tmp_path / "a.crestline", *options], check=True)
    html = (tmp_path / "a.html").read_text("utf-8")
    assert ("Model tests follow" in html, "Appendix A" in html) == (True, False)
    options[3] = "no-such-key=Why"
    command = [sys.executable, "-m", "crestline_gui", tmp_path / "a.crestline", *options]
    refused = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (refused.returncode, key in refused.stderr) == (2, True)


def test_an_empty_study_has_no_report():
    with pytest.raises(AnalysisError, match="no results yet"):
        compose(Study(), DisplayUnit())


def test_a_plot_exports_as_picture_drawing_and_data(opened, tmp_path):
    opened.go("levels")
    plot = opened.page.plots["levels"]
    for text, name in (("PNG", "a.png"), ("SVG", "a.svg"), ("CSV", "a.csv")):
        opened.answer(tmp_path / name)
        choose(plot.export_button, text)
        opened.settle()
    assert QImage(str(tmp_path / "a.png")).size() == plot.canvas.size() * 2
    drawing = ElementTree.parse(tmp_path / "a.svg")
    assert "Return period (years)" in "".join(drawing.getroot().itertext())
    assert drawing.find(".//{*}image") is None
    rows = [line.split(",") for line in (tmp_path / "a.csv").read_text("utf-8-sig").splitlines()]
    maxima_m = [float(row[2]) for row in rows if row[0] == "Annual maxima"]
    assert maxima_m == approx(sorted(pipeline_of(opened.study).extremes.maxima.annual().values_m))


def test_a_table_is_copied_with_its_units(opened):
    opened.go("tide")
    choose(opened.page.tables["constituents"].export_button, "Copy")
    opened.settle()
    heading, first = (line.split("\t") for line in QApplication.clipboard().text().splitlines()[:2])
    assert (heading[2], first[0]) == ("Amplitude (m)", "M2")
    assert float(first[2]) == approx(opened.study.tide().constituents[0].amplitude_m)


def test_the_window_lives_while_a_report_is_drawn_and_can_cancel_it(opened, tmp_path, monkeypatch):
    worker, drawn, draw = opened.window.session.worker, [], export.painting

    def draw_and_cancel(canvas):
        drawn.append(canvas.figure.title)
        QTimer.singleShot(0, worker.cancel)
        return draw(canvas)

    opened.go("report")
    with monkeypatch.context() as patch:
        patch.setattr(export, "painting", draw_and_cancel)
        opened.answer(tmp_path / "note.pdf")
        opened.click("PDF")
    assert len(drawn) == 1
    assert not (tmp_path / "note.pdf").exists()
    opened.answer(tmp_path / "note.pdf")
    opened.click("PDF")
    assert (tmp_path / "note.pdf").read_bytes().rstrip().endswith(b"%%EOF")


def test_a_shifted_datum_is_named_in_the_display_unit(opened):
    study, feet = opened.study.revise(datum_name="", datum_shift_m=-0.6096), DisplayUnit("ft")
    texts = [str(block.values) for block in compose(study, feet)]
    pipeline = pipeline_of(study)
    texts += [
        str(table.shown(feet)) + shown(table.note, feet)
        for table in all_tables(pipeline, gather(pipeline), feet)
    ]
    shifts = re.findall(r"a zero ([\d.]+)\S*?\s?(m|ft) higher", " ".join(texts))
    assert {(float(size), unit) for size, unit in shifts} == {(2, "ft")}
