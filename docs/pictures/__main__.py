import sys
from pathlib import Path

from docs.pictures.outputs import OUTPUTS
from docs.pictures.structures import DIAGRAMS

FOLDER = Path(__file__).parents[1] / "images"

if __name__ == "__main__":
    for name in sys.argv[1:] or [*DIAGRAMS, *OUTPUTS]:
        if name in DIAGRAMS:
            DIAGRAMS[name]().save(FOLDER / name)
        else:
            OUTPUTS[name](FOLDER / name)
        print(f"{name}: {(FOLDER / name).stat().st_size / 1000:.0f} kB")
