"""The report in its three formats, as the checker who must sign reads it."""

import re
import zipfile

import docx
import pytest
from pypdf import PdfReader

import leanstruct
from leanstruct.core.abridge import leading_to
from leanstruct.core.calculation import Chapter, Condition, Step, Term
from leanstruct.core.dimensions import SPAN
from leanstruct.core.text import Text
from leanstruct.problems.concrete.beam.sheet.governing import ZoneChapters, governing_chapters
from leanstruct.reports.sheet.plain_words import plain_warnings
from tests.concrete.studies import beam
from tests.report.reading import HOSTILE, MATH, pdf_pages, said_in, squeezed, word_steps
from tests.sheets.page import printed_steps, value_of, words
from tests.sheets.test_page import EMPIRICAL

REPORTS = ("pdf", "docx", "html")


@pytest.mark.parametrize("ending", ["html", "docx"])
def test_each_step_follows_from_the_figures_printed_in_it(package, ending):
    file = package[ending]
    steps = list(word_steps(file) if ending == "docx" else printed_steps(file.read_text("utf-8")))
    assert len(steps) > 50
    for side, result in steps:
        with_units = not EMPIRICAL.search(side)
        assert value_of(side, with_units) == pytest.approx(value_of(result, with_units), rel=3e-3), side


def test_the_pdf_prints_the_very_steps_that_were_recomputed(package):
    said = said_in(package["pdf"])
    for side, result in printed_steps(package["html"].read_text("utf-8")):
        assert squeezed(words(f"<body>{side}={result}")) in said


@pytest.mark.parametrize("ending", REPORTS)
def test_what_holds_for_several_members_is_said_once_and_comes_first(package, ending):
    said = said_in(package[ending])
    for once in ("checked against open-source programs", "design that protection", "Fatigue and seismic action"):
        assert said.count(squeezed(once)) == 1
    order = ("Contents", "design that protection", "longest_projection", "Plane sections", "What to lay", "Signature")
    places = [said.casefold().index(squeezed(own).casefold()) for own in order]
    assert places == sorted(places)
    assert "factors.protected" not in said
    assert "Confirmedby" not in said


@pytest.mark.parametrize("ending", REPORTS)
def test_a_users_text_stays_text(package, ending):
    assert squeezed(f"These members do not pass: {HOSTILE}.") in said_in(package[ending])


def test_a_beam_takes_about_six_pages_and_works_each_check_through(package, results):
    reader = PdfReader(package["pdf"])
    starts = {own.title: reader.get_destination_page_number(own) for own in reader.outline if not isinstance(own, list)}
    assert starts["5 Column C1"] - starts["4 Main beam G1"] <= 7
    chapter = package["html"].read_text("utf-8").split("<article")[1]
    made = [own for own in results[0].best.shown_checks.values() if own.utilization > 0]
    assert chapter.count('class="step condition') == len(made) == len(re.findall('href="#section-4', chapter))


def test_the_contents_give_the_pages_of_the_bookmarks_and_lead_there(package):
    reader = PdfReader(package["pdf"])
    pages = [reader.get_destination_page_number(own) for own in reader.outline if not isinstance(own, list)]
    links = [own.get_object()["/Dest"][0] for own in reader.pages[1]["/Annots"]]
    assert list(dict.fromkeys(links)) == list(dict.fromkeys(reader.pages[page].indirect_reference for page in pages))
    texts = pdf_pages(package["pdf"])
    assert re.search(rf"Column C1[ .]*{pages[4] + 1}\b", texts[1])
    assert all(text.endswith(str(number)) for number, text in enumerate(texts[1:], 2))


def test_the_pdf_embeds_its_fonts_and_has_no_raster_picture(package):
    for page in PdfReader(package["pdf"]).pages:
        for font in page["/Resources"]["/Font"].values():
            descriptor = font.get_object()["/DescendantFonts"][0]["/FontDescriptor"]
            assert any(key.startswith("/FontFile") for key in descriptor)
        assert not page.images


def test_every_page_of_a_failing_member_says_so_and_no_other_member_s_does(package):
    reader, texts = PdfReader(package["pdf"]), pdf_pages(package["pdf"])
    *_, girder, _, failing, end = (
        reader.get_destination_page_number(own) for own in reader.outline if not isinstance(own, list)
    )
    assert end - failing > 1
    assert ["FAILS" in text for text in texts[girder:end]] == [page >= failing for page in range(girder, end)]
    headers = [section.header.paragraphs[0].text for section in docx.Document(package["docx"]).sections]
    assert headers[2:5] == ["Main beam G1", "Column C1", f"{HOSTILE}\tFAILS"]
    assert '@page marked-0 { @top-right { content: "FAILS"' in package["html"].read_text("utf-8")


def test_word_has_styles_tables_and_equations(package):
    document = docx.Document(package["docx"])
    headings = [own.text.split() for own in document.paragraphs if own.style.name == "Heading 1"]
    assert (headings[3], headings[-1]) == (["4", "Main", "beam", "G1"], ["7", "Conclusion"])
    assert {own.style.name for own in document.tables} >= {"Table Grid", "Calculation"}
    assert all(len(list(document.element.iter(f"{MATH}{tag}"))) > 3 for tag in ("oMath", "sSub", "sSup", "rad", "d"))
    assert len(document.inline_shapes) > 8


def test_a_russian_report_with_its_frame_and_its_appendix(results, tmp_path):
    files = [tmp_path / "записка.pdf", tmp_path / "записка.docx"]
    leanstruct.report(results[0], files, lang="ru", frame=True, full=True)
    pages = pdf_pages(files[0])
    assert all("Инв. № подл." in page for page in pages)
    assert all("W-114" in page and "Кол.уч." in page for page in pages[1:])
    assert ["Листов" in page for page in pages] == [number == 1 for number in range(len(pages))]
    assert "Листов" in zipfile.ZipFile(files[1]).read("word/footer5.xml").decode()
    for file in files:
        assert squeezed("А.4 Main beam G1: полный расчёт") in said_in(file)
    text = re.sub(r"\(\w+\)", "", " ".join(pages))
    english = set(re.findall(r"\b(?:the|and|of|with|section|check|load)\b", text, re.I))
    assert not english


def test_us_units_bring_letter_paper(tmp_path):
    leanstruct.report(leanstruct.run(beam()), [tmp_path / "a.pdf", tmp_path / "a.docx"], units="us")
    assert list(map(round, PdfReader(tmp_path / "a.pdf").pages[1].mediabox[2:])) == [612, 792]
    assert docx.Document(tmp_path / "a.docx").sections[1].page_width.inches == pytest.approx(8.5)
    assert "kip·ft" in said_in(tmp_path / "a.pdf")


def test_warnings_name_labels_and_gather_their_rows():
    row = {"class": "A-III", "face": "bottom", "count": 1, "diameter": "20 mm", "offset": "50 mm"}
    study = beam({"bars": [row, row | {"class": "A400"}, row]})
    said = [
        own.en for own in plain_warnings([*study.warnings, "Set composite.layers or bars.1.face, not my.file."], study)
    ]
    assert [own.partition(" is taken")[0] for own in said] == [
        "Row of bars 1, 3, class: A-III",
        "Set “Layers” or “Row of bars 2, face”, not my.file.",
    ]


def test_an_extract_stands_at_the_section_of_the_latest_chapter_that_names_one():
    weakest, other = (Step(Text("x"), Term("x", x, SPAN)) for x in (3.0, 1.0))
    condition = Condition(Text(""), Term("a", 1.0), Term("", 2.0), check="crack_width_long")
    section = Chapter(Text("Section"), [weakest])
    zone = ZoneChapters([section, Chapter(Text("Cracking"), [other]), Chapter(Text("Width"), [condition])], section)
    assert governing_chapters(Chapter(Text(""), []), [], [zone], [])[-1].items == [other, condition]


def test_an_extract_keeps_the_steps_whose_values_are_used():
    def step(symbol, value, *terms):
        return Step(Text(symbol), Term(symbol, value), terms=terms)

    earlier, used, idle = step("a", 1.0), step("a", 2.0), step("c", 5.0)
    derived = step("b", 4.0, used.result)
    condition = Condition(Text(""), derived.result, Term("", 9.0))
    assert leading_to([earlier, used, idle, derived, condition], lambda item: item is condition) == [
        used,
        derived,
        condition,
    ]
