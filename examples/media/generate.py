"""Writes weeks.csv: two synthetic years of a media budget, in thousands."""

import random
from datetime import date, timedelta
from pathlib import Path

# The usual weekly spend, and the true sales that a unit of it brings.
CHANNELS = {"tv": (40, 1.4), "radio": (25, 1.1), "search": (20, 3.2), "social": (15, 2.3)}
EVENTS = {"": 0, "promotion": 45, "holiday": 90}

draw = random.Random(2)
lines = [",".join(["week", *CHANNELS, "competitor", "event", "sales"])]
for week in range(104):
    event = draw.choices(list(EVENTS), [8, 2, 1])[0]
    spend = {name: round(usual * draw.uniform(0.3, 1.7), 1) for name, (usual, _) in CHANNELS.items()}
    # TV is bought for events, so a fit without controls credits it with their sales.
    spend["tv"] = round(spend["tv"] + EVENTS[event] / 3, 1)
    competitor = round(draw.gauss(70, 12), 1)
    sales = 500 + 0.6 * week - 1.1 * competitor + EVENTS[event] + draw.gauss(0, 15)
    sales += sum(spend[name] * value for name, (_, value) in CHANNELS.items())
    day = date(2023, 1, 2) + timedelta(weeks=week)
    lines.append(",".join(map(str, [day, *spend.values(), competitor, event, round(sales, 1)])))
Path(__file__).with_name("weeks.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
