"""Writes prices.csv: five synthetic years of monthly prices a tonne, which drift."""

import random
from pathlib import Path

# The long-run price, and the size of a month's own shock.
GOODS = {"maize": (190, 7), "wheat": (215, 8), "barley": (185, 5), "soymeal": (390, 16), "rapemeal": (285, 9)}
KEPT = 0.93

draw = random.Random(5)
away = dict.fromkeys(GOODS, 0.0)
lines = [",".join(["Date", *GOODS])]
for month in range(60):
    market = draw.gauss(0, 0.7)
    away = {name: KEPT * away[name] + shock * (market + draw.gauss(0, 0.7)) for name, (_, shock) in GOODS.items()}
    prices = (f"{usual + away[name]:.2f}" for name, (usual, _) in GOODS.items())
    lines.append(",".join([f"{2020 + month // 12}-{month % 12 + 1:02}-01", *prices]))
Path(__file__).with_name("prices.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
