"""Sends a pandas table to Hedgerow over Kafka, follows the job, and prints its plan.

Run it with `python3 examples/clients/over_kafka.py`. It needs pandas and confluent-kafka.
KAFKA_BOOTSTRAP_SERVERS is the cluster's address.
"""

import json
import os
import sys
import time
import uuid
from contextlib import closing
from pathlib import Path
from typing import Any

import pandas as pd
from confluent_kafka import Consumer, KafkaError, KafkaException, Message, Producer, TopicPartition

CLUSTER = {"bootstrap.servers": os.environ.get("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:9092")}
REQUESTS, PROGRESS, RESULTS = "solve.requests", "solve.progress", "solve.results"
BAKERY = Path(__file__).resolve().parent.parent / "bakery"
BROKER_SECONDS = 10
RESULT_SECONDS = 900


def ends(consumer: Consumer, topic: str) -> list[TopicPartition]:
    """Returns the present end of each of the topic's partitions."""
    found = consumer.list_topics(topic, timeout=BROKER_SECONDS).topics[topic]
    if found.error:
        raise KafkaException(found.error)
    partitions = [TopicPartition(topic, number) for number in found.partitions]
    for partition in partitions:
        _, partition.offset = consumer.get_watermark_offsets(partition, timeout=BROKER_SECONDS)
    return partitions


def send(key: bytes, request: dict[str, Any]) -> None:
    def delivered(error: KafkaError | None, _: Message) -> None:
        if error:
            raise KafkaException(error)

    # murmur2 chooses the partition as Java's producer does, which is where the HTTP API looks for an old job.
    producer = Producer({**CLUSTER, "partitioner": "murmur2", "message.max.bytes": 20 * 2**20})
    producer.produce(REQUESTS, key=key, value=json.dumps(request), on_delivery=delivered)
    producer.flush()


def print_progress(event: dict[str, Any]) -> None:
    best = f" {event['objective']:.2f}" if "objective" in event else ""
    print(f"progress: {event['phase']}{best}", flush=True)


def follow(consumer: Consumer, key: bytes) -> dict[str, Any]:
    """Prints the job's progress, and returns its result."""
    result = None
    deadline = time.monotonic() + RESULT_SECONDS
    while time.monotonic() < deadline:
        record = consumer.poll(0.2)
        if record is None:
            continue
        if record.error():
            raise KafkaException(record.error())
        if record.key() != key:
            continue
        data = json.loads(record.value())
        if record.topic() == RESULTS:
            # Kafka keeps no order between topics, so allow a second for the last events.
            result, deadline = data, time.monotonic() + 1
        else:
            print_progress(data)
    if result is None:
        sys.exit(f"Job {key.decode()} has no result after {RESULT_SECONDS} seconds.")
    return result


def solve(request: dict[str, Any]) -> dict[str, Any]:
    key = str(uuid.uuid4()).encode()  # It becomes the id of a request that has none.
    # The client requires a group's name, but this consumer never joins the group.
    with closing(Consumer({**CLUSTER, "group.id": "hedgerow-example", "enable.auto.commit": False})) as consumer:
        # Fix the positions before sending, or a quick job's result could be missed.
        consumer.assign(ends(consumer, PROGRESS) + ends(consumer, RESULTS))
        send(key, request)
        return follow(consumer, key)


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
