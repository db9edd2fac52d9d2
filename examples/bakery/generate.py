"""Writes the synthetic weeks.csv, and request.json from it and model.json. Run it in this folder."""

import json
import random
from pathlib import Path

# For each product: the true margin of a tray, and the least and most trays baked in a week.
PRODUCTS = {
    "sourdough": (31.0, 60, 220),
    "baguette": (19.0, 80, 300),
    "croissant": (38.0, 30, 150),
    "rye": (28.0, 20, 120),
    "brioche": (36.0, 4, 16),
}
WEEKS = 40
NOISE = 260.0

draw = random.Random(4)
lines = [",".join([*PRODUCTS, "margin"])]
for _ in range(WEEKS):
    trays = [draw.randint(least, most) for _, least, most in PRODUCTS.values()]
    margin = sum(count * true for count, (true, _, _) in zip(trays, PRODUCTS.values()))
    lines.append(",".join([*map(str, trays), f"{margin + draw.gauss(0, NOISE):.2f}"]))
table = "\n".join(lines) + "\n"

model = json.loads(Path("model.json").read_text())
request = {"id": "bakery", "model": model, "observations": {"csv": table, "response": "margin"}}
Path("weeks.csv").write_text(table)
Path("request.json").write_text(json.dumps(request, separators=(",", ":")) + "\n")
