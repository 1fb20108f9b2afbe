"""How soon the app answers an edit: in Chromium, from the keystroke until the page holds the new utilisations."""

import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import LEANSTRUCT
from tests.app.driving import App
from tests.pages.browser import start_chromium

TARGET_MS = 100
EDITS = (
    ("concrete section, SP 164", "rc-strengthening:sp164", "section.depth", 500),
    ("concrete section, ACI 440", "rc-strengthening:aci440", "section.depth", 26),
    ("whole concrete beam", "rc-beam:sp164", "section.depth", 500),
    ("porous frame", "frame-check.toml", "material.yield_strength", 345),
    ("bimodular beam", "beam-least-depth.toml", "section.width", 250),
    ("three-layer rod", "rod-cycles.toml", "rod.width", 100),
)
KEYSTROKE = """
const [id, text, done] = arguments;
const [input, panel] = [document.getElementById(id), document.getElementById("check")];
const before = panel.querySelector("#findings").textContent;
const start = performance.now();
const observer = new MutationObserver(() => {
  if (panel.querySelector("#findings").textContent === before) return;
  observer.disconnect();
  panel.getBoundingClientRect(); // lays the page out
  done(performance.now() - start);
});
observer.observe(panel, { subtree: true, childList: true, characterData: true });
input.value = text;
input.dispatchEvent(new Event("input", { bubbles: true }));
"""


def answer_times(app: App, path: str, first: float, count: int) -> list[float]:
    """In ms. Each value is new, so that no answer comes from a cache."""
    times = []
    for step in range(1, count + 1):
        app.pause()
        times.append(app.driver.execute_async_script(KEYSTROKE, f"value:{path}", f"{first * (1 + step / 200):g}"))
    return times


def main() -> int:
    count, medians = 10 if "--quick" in sys.argv else 30, []
    with tempfile.TemporaryDirectory() as folder, start_chromium(Path(folder)) as driver:
        command = [*LEANSTRUCT, "app", folder, "--port", "0", "--no-browser"]
        app, start = App(driver, Path(folder)), time.perf_counter()
        driver.set_window_size(1400, 900)
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = re.search(r"http://\S+", server.stdout.readline())[0]
                app.visit(address)
                print(f"From the command to the gallery: {time.perf_counter() - start:.1f} s\n")
                print(f"{'ms from a keystroke to the verdict':<36}{'least':>7}{'median':>8}{'90 %':>7}")
                for label, entry, path, first in EDITS:
                    app.visit(f"{address}#")
                    app.start(entry)
                    times = answer_times(app, path, first, count)
                    medians.append(statistics.median(times))
                    slow = statistics.quantiles(times, n=10)[-1]
                    print(f"{label:<36}{min(times):7.0f}{medians[-1]:8.0f}{slow:7.0f}", flush=True)
            finally:
                server.terminate()
    met = max(medians[:2]) <= TARGET_MS
    print(f"\nThe target of {TARGET_MS} ms for a concrete section is {'met' if met else 'MISSED'}.")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
