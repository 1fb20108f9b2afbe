"""After any edits, undos, saves and changes made elsewhere, the file means what the form shows and keeps its comments.

The page is worked in Chromium by a seeded sequence of gestures. Beside it runs a model that knows nothing of the app:
rows of values in millimetres, each with the comments that belong to it.
"""

import copy
import itertools
import random
import tomllib

import pytest
from selenium.webdriver import Keys

from leanstruct.core.dimensions import LENGTH
from leanstruct.study.notation.quantities import parse_quantity

STEPS = 24
SPELLINGS = {"{} mm": 1, "{} cm": 10, "{}cm": 10, '{}"': 25.4, "{}'": 304.8}
"""Ways to type a length, with the millimetres in each unit."""
BOXES = [("value", "diameter"), ("min", "offset"), ("max", "offset")]
SHOWN = """
const shown = (box) => [box.value, box.parentNode.querySelector("[name=unit]").value];
const boxes = [...document.querySelectorAll("[id^='field:bars.'] [class^=figure]")];
return Object.fromEntries(boxes.map((box) => [box.id, shown(box)]));
"""


def millimetres(typed):
    return round(1000 * parse_quantity(typed, LENGTH), 6)


def file_text(rows):
    lines = ["# The file's own", 'problem = "rc-strengthening"']
    for row in rows:
        marks = [f"# {row['mark']} {place}" if row["mark"] else "" for place in ("above", "header", "key", "beside")]
        offset = f'{{ min = "{row["min"]} mm", max = "{row["max"]} mm" }}'
        lines += ["", marks[0], f"[[bars]] {marks[1]}", marks[2], f'diameter = "{row["value"]} mm" {marks[3]}']
        lines += [f"offset = {offset}"]
    return "\n".join([*lines, ""])


def comments_by_row(text):
    """The comment above a header is counted with its row."""
    rows, lines = [], [line for line in text.splitlines()[1:] if line.strip()]
    for line, following in itertools.pairwise([*lines, ""]):
        rows += [[]] if following.startswith("[[") else []
        rows[-1:] = [[*row, line.partition("# ")[2]] if "#" in line else row for row in rows[-1:]]
    return rows


class Session:
    def __init__(self, app, file, seed):
        self.app, self.file, self.random, self.marks = app, file, random.Random(seed), itertools.count()
        self.past, self.future = [], []
        self.write_elsewhere()

    def write_elsewhere(self):
        """Equal rows are the hardest to tell apart."""
        row = {"value": self.random.randint(10, 30), "min": 40, "max": 60}
        self.rows = [row | {"mark": f"row {next(self.marks)}"} for _ in range(3)]
        self.file.write_text(file_text(self.rows), "utf-8")
        self.past, self.future = [], []

    def remember(self):
        self.past, self.future = [*self.past, copy.deepcopy(self.rows)], []

    def type(self):
        """Into one box, or into both ends of the range one after the other."""
        index = self.random.randrange(len(self.rows))
        for part, key in self.random.choice([BOXES[:1], BOXES[1:], BOXES[2:]]):
            spelling, number = self.random.choice(list(SPELLINGS)), 100 + next(self.marks)
            self.remember()
            self.rows[index][part] = round(number * SPELLINGS[spelling], 6)
            self.app.type(f"{part}:bars.{index}.{key}", spelling.format(number))
        self.app.click("#saved")

    def add(self):
        self.remember()
        self.rows.append(self.rows[-1] | {"mark": ""})
        self.app.click('[id="field:bars"] .add')

    def remove(self):
        if len(self.rows) > 1:
            index = self.random.randrange(len(self.rows))
            self.remember()
            del self.rows[index]
            self.app.double_click(f'[id="field:bars.{index}"] .remove')

    def undo(self):
        self.travel(self.past, self.future, "#undo")

    def redo(self):
        self.travel(self.future, self.past, "#redo")

    def travel(self, source, target, button):
        while source and source[-1] == self.rows:
            source.pop()
        if source:
            target.append(self.rows)
            self.rows = source.pop()
        self.app.click(button)

    def change_elsewhere(self):
        self.write_elsewhere()
        self.app.come_back()
        self.app.press(Keys.CONTROL, "s")
        if self.app.find("#conflict").is_displayed():
            self.app.click("#take-theirs")
        assert self.file.read_text("utf-8") == file_text(self.rows)

    def save(self):
        self.app.click("#save")
        text = self.file.read_text("utf-8")
        ends = [[row["diameter"], row["offset"]["min"], row["offset"]["max"]] for row in tomllib.loads(text)["bars"]]
        assert [list(map(millimetres, row)) for row in ends] == [[row[part] for part, _ in BOXES] for row in self.rows]
        assert comments_by_row(text) == comments_by_row(file_text(self.rows)) and text.startswith("# The file's own")

    def check_form(self):
        shown = self.app.driver.execute_script(SHOWN)
        assert f"value:bars.{len(self.rows)}.diameter" not in shown
        for (index, row), (part, key) in itertools.product(enumerate(self.rows), BOXES):
            text, unit = shown[f"{part}:bars.{index}.{key}"]
            assert millimetres(f"{text} {unit}" if text[-1].isdigit() else text) == row[part]


@pytest.mark.parametrize("seed", [1, 2])
def test_the_file_means_what_the_form_shows(app, client, folder, seed):
    session = Session(app, folder / "beam.toml", seed)
    app.visit(f"{client.address}#beam.toml")
    app.wait(lambda: app.all("#form"))
    weights = {"type": 4, "add": 2, "remove": 3, "undo": 4, "redo": 2, "save": 3, "change_elsewhere": 1}
    for gesture in [*session.random.choices(list(weights), list(weights.values()), k=STEPS), "save"]:
        getattr(session, gesture)()
        session.check_form()
