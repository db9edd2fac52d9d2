"""Writes plots.csv: a synthetic field trial, with fertiliser in kg and wheat in tonnes, each per hectare."""

import math
import random
from pathlib import Path


def wheat(nitrogen, phosphate):
    """The true mean yield. Each kilogram adds less than the one before, and each nutrient helps the other."""
    return 9 * (1 - 0.65 * math.exp(-nitrogen / 60)) * (1 - 0.35 * math.exp(-phosphate / 25))


draw = random.Random(1)
lines = ["plot,nitrogen,phosphate,wheat"]
for plot in range(80):
    amounts = draw.randrange(0, 301, 5), draw.randrange(0, 151, 5)
    lines.append(f"P{plot + 1},{amounts[0]},{amounts[1]},{wheat(*amounts) + draw.gauss(0, 0.25):.2f}")
Path(__file__).with_name("plots.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
