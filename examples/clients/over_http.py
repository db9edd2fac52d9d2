"""Sends a pandas table to Hedgerow over HTTP, follows the job, and prints its plan.

Run it with `python3 examples/clients/over_http.py`. It needs pandas and requests.
HEDGEROW_URL is the service's address, and HEDGEROW_HTTP_TOKEN its token if it has one.
"""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import requests

URL = os.environ.get("HEDGEROW_URL", "http://127.0.0.1:8080")
BAKERY = Path(__file__).resolve().parent.parent / "bakery"
TIMEOUT_SECONDS = 60  # For silence, not for the job: a quiet stream gets a comment every 15 seconds.


def check(response: requests.Response) -> None:
    if not response.ok:
        sys.exit(f"HTTP {response.status_code}: {response.text}")


def events(stream: requests.Response) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yields the name and the data of each server-sent event."""
    name = ""
    for line in stream.iter_lines(chunk_size=None):
        field, _, value = line.decode().partition(":")
        if field == "event":
            name = value.strip()
        elif field == "data":
            yield name, json.loads(value)


def print_progress(event: dict[str, Any]) -> None:
    best = f" {event['objective']:.2f}" if "objective" in event else ""
    print(f"progress: {event['phase']}{best}", flush=True)


def solve(request: dict[str, Any]) -> dict[str, Any]:
    """Sends the request, prints its progress, and returns its result."""
    with requests.Session() as session:
        if token := os.environ.get("HEDGEROW_HTTP_TOKEN"):
            session.headers["Authorization"] = f"Bearer {token}"
        accepted = session.post(f"{URL}/v1/jobs", json=request, timeout=TIMEOUT_SECONDS)
        check(accepted)
        job = URL + accepted.headers["Location"]
        with session.get(f"{job}/events", stream=True, timeout=TIMEOUT_SECONDS) as stream:
            check(stream)
            for name, data in events(stream):
                if name == "result":
                    return data
                print_progress(data)
    sys.exit(f"The stream ended early. The result will be at {job}.")


def main() -> None:
    weeks = pd.read_csv(BAKERY / "weeks.csv")
    request = {
        "model": json.loads((BAKERY / "model.json").read_text()),
        "observations": {"csv": weeks.to_csv(index=False), "response": "margin"},
    }
    result = solve(request)
    if "solution" not in result:
        sys.exit(f"No plan: {result['status']} {result.get('error', '')}")
    print(result["claim"]["statement"])
    print(f"objective {result['objective']:.2f}")
    print(pd.Series(result["solution"]).round(2).to_string())


if __name__ == "__main__":
    main()
