groups:
  - name: hedgerow
    rules:
      # Every instance reports the whole group's lag, or NaN when it cannot reach the broker; ">= 0" drops NaN.
      - alert: HedgerowLagGrowing
        expr: >-
          max(hedgerow_consumer_lag >= 0) > 100
          and deriv(max(hedgerow_consumer_lag >= 0)[10m:1m]) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Requests have come in faster than they are solved for 15 minutes.
          description: Add workers or instances.

      - alert: HedgerowJobsFailing
        expr: sum(increase(hedgerow_jobs_total{status="failed"}[10m])) > 0
        labels:
          severity: critical
        annotations:
          summary: A job failed in the last 10 minutes, through no fault of its request.
          description: The result's error and the dead letter's headers give the cause.

      - alert: HedgerowDeadLetters
        expr: sum(increase(hedgerow_dead_letters_total[10m])) > 0
        labels:
          severity: warning
        annotations:
          summary: Requests went to the dead letters in the last 10 minutes.
          description: Read the headers on the dead-letter topic, and tell the requests' producer.

      - alert: HedgerowNoConsumer
        expr: absent(hedgerow_consumer_lag >= 0)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No instance is running and in touch with Kafka, so requests wait.
          description: Check the instances, then the brokers. Waiting requests are kept until their topic's retention ends.
