# docs/monitoring.md says what to do about each alert. Every rule keeps the namespace, and rules about a whole consumer
# group keep the group, so that one deployment never hides another's fault.
groups:
  - name: hedgerow
    rules:
      # Every instance reports the whole group's lag, or NaN when it cannot reach the broker; ">= 0" drops NaN.
      # A group that has vanished has no series, so it is known by those of the last day.
      - alert: HedgerowNoConsumer
        expr: >-
          (group by (namespace, group) (present_over_time(hedgerow_taking_requests[1d]))
            unless on (namespace, group) hedgerow_consumer_lag >= 0)
          or (absent(hedgerow_consumer_lag >= 0) unless on () present_over_time(hedgerow_taking_requests[1d]))
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No instance is running and in touch with Kafka, so requests wait.
          description: Check the instances, then the brokers. Waiting requests are kept until their topic's retention ends.

      # It must fire within HEDGEROW_RETRY_SECONDS, after which an instance that cannot fetch exits.
      - alert: HedgerowNotTakingRequests
        expr: >-
          max by (namespace, group) (hedgerow_taking_requests) == 0
          and on (namespace, group) hedgerow_consumer_lag >= 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: Instances are in touch with Kafka, but none takes requests.
          description: Read an instance's log. Check that the requests topic exists, and the user's rights to it and to the group.

      - alert: HedgerowInstanceNotTakingRequests
        expr: max by (namespace, instance) (hedgerow_taking_requests == 0 or up{job="hedgerow"} == 0)
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: An instance has taken no requests, or answered no scrape, for 5 minutes.
          description: Read its log and /q/health/ready.

      - alert: HedgerowStalled
        expr: >-
          max by (namespace, group) (hedgerow_oldest_request_age_seconds > 300)
          unless on (namespace, group) (hedgerow_taking_requests and ignoring (group) hedgerow_jobs_running > 0)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: A request has waited for over 5 minutes, and no job is running.
          description: Read the instances' logs for a topic that cannot be read or written.

      # A running job is unanswered too, so keep the threshold above HEDGEROW_MAX_SECONDS.
      - alert: HedgerowOldRequest
        expr: max by (namespace, group) (hedgerow_oldest_request_age_seconds > 4500)
        labels:
          severity: warning
        annotations:
          summary: A request has been unanswered for over 75 minutes.
          description: If all workers are busy, add some. Otherwise read the log of the instance that has waiting jobs.

      # A busy instance always has results in flight, so they are compared with the number that it delivers in a minute.
      - alert: HedgerowResultsUndelivered
        expr: >-
          sum by (namespace, instance) (hedgerow_results_undelivered)
          > sum by (namespace, instance) (increase(hedgerow_jobs_total[1m]))
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: An instance has finished jobs whose results the broker does not acknowledge.
          description: Check the results and dead-letter topics and the user's rights. A restart would run those jobs again.

      - alert: HedgerowRestarting
        expr: max by (namespace, instance) (changes(hedgerow_process_start_time_seconds[30m])) >= 3
        labels:
          severity: critical
        annotations:
          summary: An instance has restarted at least three times in 30 minutes.
          description: Read the end of its previous log, and check whether it was killed for lack of memory.

      # A rollout or a scale-up causes a burst of rebalances too, but a shorter one.
      - alert: HedgerowRebalanceStorm
        expr: max by (namespace, job) (increase(hedgerow_rebalances_total[5m])) > 5
        for: 20m
        labels:
          severity: warning
        annotations:
          summary: The group has rebalanced more than once a minute for 20 minutes.
          description: Look for an instance that restarts, pauses or loses its network. Raise HEDGEROW_SESSION_SECONDS if pauses are normal.

      - alert: HedgerowLagGrowing
        expr: >-
          max by (namespace, group) (hedgerow_consumer_lag >= 0) > 100
          and deriv(max by (namespace, group) (hedgerow_consumer_lag >= 0)[10m:1m]) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Requests have come in faster than they are solved for 15 minutes.
          description: Add workers or instances.

      - alert: HedgerowJobsFailing
        expr: sum by (namespace, job) (increase(hedgerow_jobs_total{status="failed"}[10m])) > 0
        labels:
          severity: critical
        annotations:
          summary: A job failed in the last 10 minutes, through no fault of its request.
          description: The result's error and the dead letter's headers give the cause.

      - alert: HedgerowDeadLetters
        expr: sum by (namespace, job) (increase(hedgerow_dead_letters_total[10m])) > 0
        labels:
          severity: warning
        annotations:
          summary: Requests went to the dead letters in the last 10 minutes.
          description: Read the headers on the dead-letter topic, and tell the requests' producer.

      - alert: HedgerowRepliesFailing
        expr: sum by (namespace, job) (increase(hedgerow_reply_failures_total[10m])) > 0
        labels:
          severity: warning
        annotations:
          summary: A reply topic did not get its copy of a result in the last 10 minutes.
          description: Check the topics in HEDGEROW_REPLY_TOPICS and the user's rights. The results topic has the result.
