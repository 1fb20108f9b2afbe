"""The form that is generated from the declared inputs, and what its controls do to the study."""

import html as markup
import json
import re
from html.parser import HTMLParser

import pytest

import leanstruct
from leanstruct.app import gallery
from leanstruct.app.draft import after_edits
from leanstruct.app.form.wording import Wording
from leanstruct.app.messages import Edited
from leanstruct.problems.registry import BUILT_IN, find_problem
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.reading.document import leaves
from tests.app.serving import Draft, serving

ENTRIES = {entry.key: entry for section in gallery.gallery() for entry in (*section.starters, *section.examples)}


class Fields(HTMLParser):
    """By path, the values that a browser would send for each field."""

    def __init__(self, html):
        super().__init__()
        self.controls, self.keys, self._own, self._list = {}, {}, None, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if "data-keys" in given:
            self._own = self.controls.setdefault(given["data-path"], {}) if "data-path" in given else {}
            self.keys[given.get("data-path")] = given["data-keys"]
        elif tag == "input" and "name" in given and (given["type"] != "checkbox" or "checked" in given):
            self._own.setdefault(given["name"], []).append(given["value"])
        elif tag == "select":
            self._list = self._own.setdefault(given["name"], []) if "name" in given else []
        elif tag == "option" and ("selected" in given or not self._list):
            self._list[:] = [given["value"]]


def fields(html):
    return Fields(html).controls


def notes(html, path):
    found = re.search(rf'id="notes:{re.escape(path)}">(.*?)</div>', html, re.S)[1]
    return markup.unescape(re.sub("<.*?>", "", found))


def utilisations(html):
    return {name: float(figure) for name, figure in re.findall(r'data-check="(.*?)".*?">([\d.]+)</td>', html, re.S)}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("studies")) as running:
        yield running


@pytest.fixture
def beam(client):
    return Draft.started(client, "rc-beam:sp164")


@pytest.mark.parametrize("entry", ENTRIES)
def test_each_entry_of_the_gallery_opens_in_russian_and_its_fields_say_what_it_says(client, entry):
    """Sending every field back as it is shown must give the same study."""
    assert ENTRIES[entry].title.ru, "add its title to leanstruct/study/titles-ru.toml"
    draft = Draft.started(client, entry, "ru")
    html = draft.view()
    assert 'id="faults"' not in html and 'class="raw"' not in html
    shown = Fields(html)
    edits = [
        f'{{"action": "set", "keys": {shown.keys[path]}, "controls": {json.dumps(controls)}}}'
        for path, controls in shown.controls.items()
        if path in dict(leaves(draft.document)) or {"min", "choices", "ticked"} & controls.keys()
    ]
    message = Edited.model_validate(draft.message | {"edits": list(map(json.loads, edits))})
    assert len(edits) > 8
    assert with_points(after_edits(message)[0]) == with_points(spelt_out(draft.document))


def with_points(document):
    """A decimal comma that is typed in Russian is stored as a point, which cannot be misread."""
    return {
        path: re.sub(r"(?<=\d),(?=\d)", ".", own) if isinstance(own, str) else own for path, own in leaves(document)
    }


def spelt_out(document):
    """`{ count = 8, min = 0, max = 0.4 }` is shown as its eight ranges."""
    if isinstance(bands := document.get("porosity", {}).get("bands"), dict):
        document["porosity"]["bands"] = [bands] * bands.pop("count")
    return document


@pytest.mark.parametrize("problem", BUILT_IN)
def test_every_table_of_every_problem_can_be_added_and_unfolded(client, problem):
    draft = Draft(client, "empty.toml", f'problem = "{problem}"', "")
    added = set()
    while offers := set(re.findall(r"data-keys='([^']*)'>\s*<button class=\"add\"", html := draft.view())) - added:
        added |= offers
        draft.view(edits=[{"action": "add", "keys": json.loads(keys)} for keys in offers])
    whole = fields(draft.view(unfolded=re.findall(r'data-do="unfold" data-path="(.*?)"', html)))
    tops = {path.split(".")[0] for path in whole}
    assert {spec.key for spec in find_problem(problem).inputs if hasattr(spec, "inputs") and not spec.when} <= tops


def test_a_plug_in_gets_a_form_and_a_place_in_the_gallery(client, tmp_path, monkeypatch):
    (info := tmp_path / "toy-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: toy\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[leanstruct.problems]\ntie = tests.app.tie:Tie\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(gallery, "_gallery", gallery._gallery.__wrapped__)
    assert "Steel tie" in client.ask("home")["html"]
    draft = Draft.started(client, "tie:")
    assert notes(draft.view(), "force") == "Enter a value."
    draft.edit("set", "force", value="100", unit="kN")
    draft.edit("set", "area", value="5", unit="cm²")
    assert utilisations(draft.check(whole=True)) == {"yield": 0.8}  # 200 MPa of 250


def test_only_what_applies_is_shown_and_the_rare_is_folded(beam):
    shown = fields(beam.view())
    assert {"section.depth", "loads.1.sustained", "bars.1.diameter"} <= shown.keys()
    assert shown.keys().isdisjoint({"section.flange_width", "loads.0.sustained", "concrete.strength", "search.seed"})
    assert "concrete.strength" in fields(beam.view(unfolded=["concrete.*"]))
    assert "section.flange_width" in fields(beam.edit("set", "section.shape", value="tee"))


def test_what_stops_applying_leaves_the_study_and_comes_back(beam):
    beam.edit("set", "loads.1.case", value="dead")
    assert "sustained" not in beam.document["loads"][1]
    beam.edit("set", "loads.1.case", value="live")
    assert beam.values is None


def test_a_catalogue_takes_the_place_of_the_product(beam):
    html = beam.edit("set", "composite.catalogue", value="generic")
    assert "thickness" not in beam.document["composite"] and "composite.thickness" not in fields(html)
    assert "Generic carbon sheet 530</option>" in beam.view(unfolded=["composite.*"])
    beam.edit("set", "composite.catalogue", value="")
    assert beam.values is None


def test_a_number_becomes_a_range_a_list_and_a_scatter(beam):
    beam.edit("mode", "section.depth", mode="range")
    assert beam.document["section"]["depth"] == {"min": "250 mm", "max": "750 mm"}
    beam.edit("mode", "section.depth", mode="choices")
    beam.edit("set", "section.depth", choices="450; 0.6 m", unit="mm")
    assert beam.document["section"]["depth"] == {"choices": ["450 mm", "0.6 m"]}
    beam.edit("mode", "section.depth", mode="value")
    assert beam.values is None


def test_a_scatter_has_no_verdict_until_it_is_run(client):
    draft = Draft.started(client, "rc-check-combinations.toml")
    html = draft.edit("mode", "section.depth", mode="value+scatter")
    assert draft.document["scatter"] == {"section.depth": {"distribution": "normal", "cov": "5 %"}}
    assert "Enter either" in notes(html, "reliability.index")
    draft.edit("set", "reliability.index", value="3.8", unit="")
    assert "NO VERDICT" in (html := draft.check()) and "PASSES" not in html and "passes" not in html
    draft.edit("mode", "section.depth", mode="value")
    assert draft.values is None


def test_a_scatter_follows_its_row(client):
    draft = Draft.started(client, "rc-check-combinations.toml")
    draft.edit("add", "bars")
    last = len(draft.document["bars"]) - 1
    draft.edit("mode", f"bars.{last}.offset", mode="value+scatter")
    draft.edit("remove", "bars.0")
    assert list(draft.document["scatter"]) == [f"bars.{last - 1}.offset"]


@pytest.mark.parametrize(
    ("lang", "typed", "unit", "held"),
    [
        ("ru", "1,250", "m", "1.250 m"),
        ("ru", "6 000", "mm", "6 000 mm"),
        ("ru", "620 см", "m", "620 см"),
        ("en", "1,250", "mm", "1,250 mm"),
    ],
)
def test_a_number_is_held_as_it_was_meant(beam, lang, typed, unit, held):
    """In English a comma may part thousands, so the study refuses it as it would in a file."""
    beam.lang = lang
    html = beam.edit("set", "beam.length", value=typed, unit=unit)
    assert beam.document["beam"]["length"] == held
    assert ("ambiguous" in notes(html, "beam.length")) == (lang == "en")


@pytest.mark.parametrize(
    ("typed", "held"),
    [
        ("12'", "12'"),
        ('3/8"', '3/8"'),
        ('2-1/2"', '2-1/2"'),
        ("1'-6\"", "1'-6\""),
        ("2-1/2", "2-1/2 in"),
        ("1½", "1½ in"),
        ("Ø16", "Ø16"),
        ("#8", "#8"),
        ("2·10^1", "2·10^1 in"),
    ],
)
def test_what_a_file_may_hold_may_be_typed(beam, typed, held):
    html = beam.edit("set", "section.depth", value=typed, unit="in")
    assert beam.document["section"]["depth"] == held
    assert fields(html)["section.depth"]["value"] == [typed]
    assert 'class="fault"' not in re.search(r'id="notes:section.depth">(.*?)</div>', html, re.S)[1]


def test_one_end_of_a_range_leaves_the_other_as_it_is_spelt(beam):
    beam.text = beam.text.replace('"8 %"', '{ min = "8%", max = 0.3 }')
    beam.edit("set", "bars.0.corrosion", **fields(beam.view())["bars.0.corrosion"] | {"step": "1"})
    assert beam.document["bars"][0]["corrosion"] == {"min": "8%", "max": 0.3, "step": "1 %"}


def test_a_plain_share_among_per_cents_keeps_its_value(beam):
    beam.text = beam.text.replace('"8 %"', '{ min = "8 %", max = 0.3 }')
    shown = fields(beam.view())["bars.0.corrosion"]
    assert (shown["min"], shown["max"], shown["unit"]) == (["8"], ["30"], ["%"])


def test_a_fault_stands_beside_its_field_and_leaves_no_verdict(beam):
    html = beam.edit("set", "bars.1.diameter", value="-12", unit="mm")
    assert "above 0" in notes(html, "bars.1.diameter")
    assert notes(html, "bars.0.diameter") == ""
    assert beam.check() is None


def test_the_utilisations_are_those_of_a_run(client):
    draft = Draft.started(client, "rc-check-combinations.toml")
    draft.edit("set", "section.depth", value="380", unit="mm")
    design = leanstruct.run(draft.document).designs[0]
    expected = {name: own.utilization for name, own in design.shown_checks.items() if own.applies}
    assert utilisations(html := draft.check()) == pytest.approx(expected, abs=1e-3)
    assert not design.passed and "FAILS" in html


def test_a_trial_width_gives_way_to_the_product(client):
    draft = Draft.started(client, "rc-cheapest-product.toml")
    for product in range(7):
        assert utilisations(draft.check(positions={"composite.product": product}, moved="composite.product"))


def test_the_trial_width_of_each_zone_is_one_that_is_on_sale(beam):
    beam.text = beam.text.replace('length = "6 m"', 'spans = ["6 m", "6 m"]')
    positions = beam.client.ask("check", **beam.message)["positions"]
    beam.edit("set", "composite.catalogue", value="generic")
    assert utilisations(beam.check(positions=positions)) and utilisations(beam.check())


def test_a_trial_design_that_cannot_be_built_has_no_verdict(beam):
    beam.edit("set", "composite.width", min="0", max="400", step="50", unit="mm")
    html = beam.check(positions={"composite.layers": 0, "composite.width": 8}, moved="composite.width")
    assert "NO VERDICT" in html and "FAILS" not in html


def test_a_new_zone_has_a_name_that_the_problem_knows(beam):
    html = beam.edit("add", "zones")
    assert list(beam.document["zones"]) == ["span_1"] and 'id="faults"' not in html


def test_a_renamed_material_is_still_that_of_its_layers(client):
    draft = Draft.started(client, "rod-cycles.toml")
    old = draft.document["top"]["material"]
    html = draft.edit("rename", ["materials", old], name="Д16Т")
    assert draft.document["top"]["material"] == "Д16Т" and 'id="faults"' not in html


@pytest.mark.parametrize(
    "rest",
    [
        "section = 1",
        "bars = [1, {}]",
        "code = 7",
        "scatter = 1",
        "scatter = { a = 1, 'section.depth' = { inputs = 2 } }",
        "limits = { cost = 1, a = { b = {} } }",
        "minimize = { a = 1 }",
        "title = 2020-01-01",
        "section.depth = { min = [], choices = 1 }",
        "section.depth = nan",
        "composite = { catalogue = 1, products = 2, product = [] }",
        "zones = { a = 1 }",
        "columns = 1\ncombinations = 2",
        "columns = { ignore = 1, member = 2 }\ncombinations = { design = 1, a = [] }",
    ],
)
def test_a_study_in_any_state_gets_a_form(client, rest):
    client.upload("members.csv", b"member,combination,section.depth [mm]\nB1,D,500\n")
    for problem in ("rc-beam", "rc-strengthening"):
        draft = Draft(client, "odd.toml", f'problem = "{problem}"\n{rest}', "", "members.csv")
        assert 'id="faults"' in draft.view(unfolded=["composite.*"])
        assert "members.csv" in draft.view(tab="schedule")
        draft.edit("column", [], header="member", target="member", unit="", factor="")
        draft.edit("mode", "section.width", mode="range+scatter")


@pytest.mark.parametrize(
    ("language", "words", "expected"),
    [
        ("ru", "Вместо count, для плиты.", "Вместо «Число стержней», для плиты."),
        ("en", "In place of count.", "In place of count."),
        ("en", "See beam.support_width and [[supports]].", "See “Beam · Width of the support” and “Support”."),
        ("en", 'Write offset = "1 m" or beam.csv', "Write “From the face to the axis” = 1 m or beam.csv"),
        ("en", "It meets bars.1.offset.", "It meets “Row of bars 2 · From the face to the axis”."),
        ("en", "Take a rib, with slab = false.", "Take a rib, with “A strip of a one-way slab” = no."),
        ("ru", "В [reliability] дайте index = 3.8.", "В «Надёжность» дайте «Требуемый индекс надёжности» = 3,8."),
        ("en", 'It has no step. Write it like { min = "0 mm", max = "1 m" }.', "It has no step."),
        ("en", "It is in use. Wait for it, or choose another --out.", "It is in use. Wait for it."),
        ("ru", "По п. 8.1 СП 63.13330, σ_{s,crc} и B22.5.", "По п. 8.1 СП 63.13330, σ_{s,crc} и B22.5."),
    ],
)
def test_keys_are_put_as_labels(language, words, expected):
    assert Wording(find_problem("rc-beam"), Formatter(language)).plain(words, ("bars", 0)) == expected


NOTATION = re.compile(r"[a-z]{3,}\.[a-z_]{3,}|[a-z]{3,}_[a-z]{3,}|\[[a-z]{3,}\]|[a-z]{3,} = [\"{\[]|\{|--[a-z]")


def said(html):
    """The words of the faults, warnings, remarks and help."""
    parts = re.findall(
        r'<(?:p(?: class="\w+")?|li)>(.*?)</(?:p|li)>|role="tooltip">(.*?)</span>', html.partition("<dialog")[0], re.S
    )
    return markup.unescape(re.sub("<.*?>", "", " ".join(part for pair in parts for part in pair)))


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("entry", ["frame-optimal-p0.toml", "rc-reliability.toml", "rc-beam:sp164"])
def test_the_verdict_and_the_help_show_no_notation(client, entry, language):
    draft = Draft.started(client, entry, language)
    form = draft.view(unfolded=re.findall(r'data-do="unfold" data-path="(.*?)"', draft.view()))
    for words in (said(draft.check(whole=True, positions=None)), said(form)):
        assert words and not NOTATION.findall(words)


def test_a_fault_speaks_of_the_boxes_and_offers_the_control(beam):
    beam.lang = "ru"
    html = beam.edit("set", "composite.width", min="250,5", max="100", unit="mm")
    assert notes(html, "composite.width").startswith("«от» (250,5 мм) больше «до» (100 мм)")
    assert notes(beam.edit("set", "bars.0.count", value="2,5", unit=""), "bars.0.count").startswith("2,5 — не целое")
    beam.lang = "en"
    html = beam.edit("set", "beam.length", value="1,250", unit="mm")
    assert 'data-do="visit" data-path="decimal">“Decimal mark”</button> = comma' in html
    assert not NOTATION.findall(said(html))
