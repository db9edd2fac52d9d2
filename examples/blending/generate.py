"""Writes protein.csv: synthetic assays of 24 deliveries of each ingredient, in per cent."""

import random
from pathlib import Path

# The true mean, and how much deliveries differ.
PROTEIN = {"barley": (11.5, 0.5), "maize": (8.5, 0.4), "soymeal": (46, 0.9), "distillers": (29, 3.5)}

draw = random.Random(1)
lines = [",".join(["delivery", *PROTEIN])]
for delivery in range(24):
    lines.append(",".join([str(delivery + 1), *(f"{draw.gauss(*truth):.1f}" for truth in PROTEIN.values())]))
Path(__file__).with_name("protein.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
