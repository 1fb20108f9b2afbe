import itertools

import pytest

import leanstruct
from leanstruct.jobs.load import revised
from tests.concrete.studies import SHEET, beam, check, pair, refusal

PRODUCTS = {
    "Sheet 0.167": ("sheet", 0.167, 230, 3600, (150, 300), 30),
    "Sheet 0.294": ("sheet", 0.294, 230, 3600, (200, 300, 500), 52),
    "Plate 1.2": ("laminate", 1.2, 165, 2800, (50, 100), 300),
}
HEADER = "name,fibre,form,thickness [mm],modulus [GPa],strength [MPa],widths [mm],price [USD/m^2]\n"
CSV = HEADER + "".join(
    f"{name},carbon,{form},{thickness},{modulus},{strength},{'; '.join(map(str, widths))},{price}\n"
    for name, (form, thickness, modulus, strength, widths, price) in PRODUCTS.items()
)


@pytest.fixture
def listed(tmp_path):
    def changes(text=CSV, encoding="utf-8", **more):
        (tmp_path / "products.csv").write_text(text, encoding=encoding)
        composite = {"catalogue": str(tmp_path / "products.csv"), "exposure": "indoor", "length": "5 m"}
        composite |= {"labour": "8 /m", "layers": {"min": 1, "max": 3}, "strips": {"min": 1, "max": 2}}
        return {"composite": composite | more, "minimize": ["cost"]}

    return changes


def test_the_front_equals_brute_force(listed):
    """Each option is checked as a study of its own, with the product typed in and the cost summed by hand."""
    options = []
    for name, (form, thickness, modulus, strength, widths, price) in PRODUCTS.items():
        product = {
            "form": form,
            "thickness": f"{thickness} mm",
            "modulus": f"{modulus} GPa",
            "strength": f"{strength} MPa",
        }
        for width, layers, strips in itertools.product(widths, (1, 2, 3), (1, 2)):
            if width * strips <= 300:
                composite = SHEET | product | {"exposure": "indoor", "layers": layers, "width": f"{width * strips} mm"}
                cost = 5 * layers * strips * (width / 1000 * price + 8)
                options.append((cost, check({"composite": composite})["load_factor"], name, width, layers, strips))
    passing = [option for option in options if option[1] >= 1]
    front = sorted(a for a in passing if not any(b[0] <= a[0] and b[1] >= a[1] and b[:2] != a[:2] for b in passing))
    designs = leanstruct.run(beam(listed() | {"maximize": ["load_factor"]})).designs
    keys = ("cost", "load_factor", "composite.width", "composite.layers", "composite.strips")
    assert len(designs) == len(front) > 4
    for design, (cost, factor, name, width, layers, strips) in zip(designs, front, strict=True):
        assert design["composite.product"] == name
        assert [design[key] for key in keys] == pytest.approx([cost, factor, width / 1000, layers, strips], rel=1e-10)


def test_the_study_as_run_stands_alone(listed, tmp_path):
    study = beam(listed())
    (tmp_path / "products.csv").unlink()
    assert "catalogue" not in study.document["composite"]
    assert revised(study, {}).document == study.document


@pytest.mark.parametrize(
    ("more", "widths"),
    [
        ({}, (0, 50, 100, 150, 200, 300, 500)),
        ({"width": {"min": "100 mm", "max": "250 mm"}}, (100, 150, 200)),
        ({"product": "plate 1.2"}, (0, 50, 100)),
        (
            {
                "products": [SHEET | {"name": "Cut", "price": "1 USD/m^2"}],
                "width": {"min": "0 mm", "max": "140 mm", "step": "70 mm"},
            },
            (0, 50, 70, 100, 140),
        ),
    ],
)
def test_the_widths_become_a_short_list(listed, more, widths):
    variables = {variable.path: variable for variable in beam(listed(**more)).variables}
    assert variables["composite.width"].choices == pytest.approx([width / 1000 for width in widths])


def test_an_unavailable_width_never_passes(listed):
    assert "does not come in this width" in refusal(listed(product="Sheet 0.167", width="250 mm"))
    best = leanstruct.run(beam(listed(width="200 mm"))).best
    assert (best.passed, best["composite.product"]) == (True, "Sheet 0.294")


def test_a_catalogue_can_answer_that_nothing_is_needed(listed):
    best = leanstruct.run(beam(listed() | {"forces.design": pair(150)})).best
    assert (best["cost"], best.summary) == (0, "No strengthening needed")


def test_a_catalogue_from_russian_excel(listed):
    text = "Марка;Волокно;Вид;Толщина, мм;Модуль, ГПа;Прочность, МПа;Ширина, мм;Цена, руб/м²\n".replace("²", "2")
    text += "Лента 300;Углерод;Холст;0,167;230;3600;240/300;2 400,5\n"
    changes = listed(text, "cp1251", layers=2, strips=1, width="240 mm", labour="0 /m")
    design = check(changes | {"minimize": []})
    assert design["load_factor"] == pytest.approx(check()["load_factor"])
    assert design["cost"] == pytest.approx(2 * 0.24 * 5 * 2400.5)


def test_the_generic_catalogue_says_that_it_is_illustrative(listed):
    assert "illustrative" in " ".join(beam(listed(catalogue="generic")).warnings)


@pytest.mark.parametrize(
    ("text", "more", "words"),
    [
        (CSV.replace("0.294,230", "-0.294,230"), {}, 'row 3, column "thickness [mm]"'),
        (CSV.replace("3600,150", ",150"), {}, 'row 2, column "strength [MPa]"'),
        (CSV.replace("carbon,laminate", "basalt,laminate"), {}, "basalt"),
        (CSV.replace(" [GPa]", ""), {}, "needs its unit"),
        (CSV.replace("Sheet 0.294", "Sheet 0.167"), {}, "two products are named"),
        (CSV.replace("strength [MPa]", "colour"), {}, 'no column "strength"'),
        (CSV.replace("50; 100", ""), {}, "cut to size"),
        (CSV, {"product": "Sheet 0.2"}, "Did you mean"),
        (CSV, {"thickness": "1 mm"}, "composite.thickness"),
        (CSV, {"labour": "8 EUR/m"}, "currency"),
        (CSV, {"width": {"min": "10 mm", "max": "20 mm"}}, "no product comes in"),
        (CSV, {"catalogue": "absent.csv"}, "no such file"),
    ],
)
def test_faults_are_named(listed, text, more, words):
    assert words in refusal(listed(text, **more))


def test_cost_needs_a_price():
    assert "cost" in refusal({"minimize": ["cost"]})
