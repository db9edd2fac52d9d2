"""Writes months.csv: synthetic months, as a spreadsheet in much of Europe saves them."""

import random
from pathlib import Path

# The least and most made in a month, and the true margin.
PRODUCTS = {"Chairs": (40, 130, 42), "Tables": (5, 28, 135), "Shelves": (10, 65, 55), "Desks": (0, 6, 150)}
NOISE = 220

draw = random.Random(4)
lines = ["Workshop output and margin (synthetic)", "", ";".join(["Month", *PRODUCTS, "Margin"])]
for month in range(36):
    made = [draw.randint(least, most) for least, most, _ in PRODUCTS.values()]
    margin = sum(count * product[2] for count, product in zip(made, PRODUCTS.values())) + draw.gauss(0, NOISE)
    euros = f"{margin:,.2f}".translate(str.maketrans(",.", ".,"))
    lines.append(";".join([f"{2022 + month // 12}-{month % 12 + 1:02}", *map(str, made), euros]))
Path(__file__).with_name("months.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
