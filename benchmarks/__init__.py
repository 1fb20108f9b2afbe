"""Speed and memory, each beside a peer in the same run."""

from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
