import csv
import io

import numpy as np
import pytest

from leanstruct.results.history_file import DELIMITERS, csv_rows


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_number_of_a_history_reads_back_to_its_last_bit(language):
    drawn = np.random.default_rng(0).integers(2**63, size=2000).view(float)
    numbers = np.r_[drawn[np.isfinite(drawn)], 0.0, -0.0, 5e-324, 1e16, -1e-7, 0.1 + 0.2, np.inf, -np.inf, np.nan]
    text = csv_rows({"number": numbers[::-1], "passed": numbers > 0}, ["number", "passed"], language)
    cells = [row[0] for row in csv.reader(io.StringIO(text), delimiter=DELIMITERS[language])][::-1]
    assert cells[-1] == ""
    assert np.array([float(cell.replace(",", ".")) for cell in cells[:-1]]).tobytes() == numbers[:-1].tobytes()
    assert ("." in text) == (language == "en")
