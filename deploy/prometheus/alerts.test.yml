# promtool test rules deploy/prometheus/alerts.test.yml
rule_files:
  - alerts.yml

evaluation_interval: 1m

tests:
  - name: a growing lag fires once it has lasted, although one instance cannot see it
    interval: 1m
    input_series:
      - {series: 'hedgerow_consumer_lag{instance="a"}', values: 0+50x40}
      - {series: 'hedgerow_consumer_lag{instance="b"}', values: NaN+0x40}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 10m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowLagGrowing",alertstate="firing",severity="warning"}', value: 1}

  - name: a large lag that drains, with good and infeasible jobs, is quiet
    interval: 1m
    input_series:
      - {series: hedgerow_consumer_lag, values: 9000-100x40}
      - {series: 'hedgerow_jobs_total{status="infeasible"}', values: 0+100x40}
      - {series: 'hedgerow_jobs_total{status="failed"}', values: 3x40}
      - {series: hedgerow_dead_letters_total, values: 3x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 30m, exp_samples: []}

  - name: one failure fires with its dead letter, and both clear
    interval: 1m
    input_series:
      - {series: hedgerow_consumer_lag, values: 0x40}
      - {series: 'hedgerow_jobs_total{status="failed"}', values: 0x5 1x34}
      - {series: hedgerow_dead_letters_total, values: 0x5 1x34}
    promql_expr_test:
      - expr: ALERTS
        eval_time: 8m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowJobsFailing",alertstate="firing",severity="critical"}', value: 1}
          - {labels: 'ALERTS{alertname="HedgerowDeadLetters",alertstate="firing",severity="warning"}', value: 1}
      - {expr: ALERTS, eval_time: 20m, exp_samples: []}

  - name: no consumer fires when the broker is out of reach, and when the last instance is gone
    interval: 1m
    input_series:
      - {series: hedgerow_consumer_lag, values: 0x4 NaN NaN NaN NaN NaN 0x4 stale}
    promql_expr_test:
      - expr: ALERTS
        eval_time: 8m
        exp_samples: &noConsumer
          - {labels: 'ALERTS{alertname="HedgerowNoConsumer",alertstate="firing",severity="critical"}', value: 1}
      - {expr: ALERTS, eval_time: 12m, exp_samples: []}
      - {expr: ALERTS, eval_time: 18m, exp_samples: *noConsumer}

  - name: staging hides neither production's lost broker nor its vanished instances
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0x9 NaN NaN NaN NaN NaN NaN NaN NaN 0x11 stale}
      - {series: 'hedgerow_taking_requests{namespace="production",group="hedgerow",instance="a"}', values: 1x9 0x7 1x11 stale}
      - {series: 'hedgerow_consumer_lag{namespace="staging",group="hedgerow",instance="b"}', values: 0x120}
      - {series: 'hedgerow_taking_requests{namespace="staging",group="hedgerow",instance="b"}', values: 1x120}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 8m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowNoConsumer",alertstate="firing",severity="critical",namespace="production",group="hedgerow"}', value: 1}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 12m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 55m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowNoConsumer",alertstate="firing",severity="critical",namespace="production",group="hedgerow"}', value: 1}

  - name: no instance takes requests though lag is exported, beside a healthy namespace and a healthy group
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 5x40}
      - {series: 'hedgerow_taking_requests{namespace="production",group="hedgerow",instance="a"}', values: 1x3 0x5 1x30}
      - {series: 'hedgerow_consumer_lag{namespace="staging",group="hedgerow",instance="b"}', values: 0x40}
      - {series: 'hedgerow_taking_requests{namespace="staging",group="hedgerow",instance="b"}', values: 1x40}
      - {series: 'hedgerow_consumer_lag{namespace="production",group="trial",instance="c"}', values: 0x40}
      - {series: 'hedgerow_taking_requests{namespace="production",group="trial",instance="c"}', values: 1x40}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 2m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 3m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowNotTakingRequests",alertstate="firing",severity="critical",namespace="production",group="hedgerow"}', value: 1}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 6m, exp_samples: []}

  - name: one instance that takes no requests, or answers no scrape, is a warning
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0x40}
      - {series: 'hedgerow_taking_requests{namespace="production",group="hedgerow",instance="a"}', values: 1x40}
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="b"}', values: 0x40}
      - {series: 'hedgerow_taking_requests{namespace="production",group="hedgerow",instance="b"}', values: 0x40}
      - {series: 'up{namespace="production",job="hedgerow",instance="c"}', values: 0x40}
      - {series: 'up{namespace="production",job="other",instance="d"}', values: 0x40}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 6m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowInstanceNotTakingRequests",alertstate="firing",severity="warning",namespace="production",instance="b"}', value: 1}
          - {labels: 'ALERTS{alertname="HedgerowInstanceNotTakingRequests",alertstate="firing",severity="warning",namespace="production",instance="c"}', value: 1}

  - name: a waiting request is a stall where no job runs, and only old where one does
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 1x160}
      - {series: 'hedgerow_taking_requests{namespace="production",group="hedgerow",instance="a"}', values: 1x160}
      - {series: 'hedgerow_oldest_request_age_seconds{namespace="production",group="hedgerow",instance="a"}', values: 0+30x20 0x139}
      - {series: 'hedgerow_jobs_running{namespace="production",instance="a"}', values: 0x160}
      - {series: 'hedgerow_consumer_lag{namespace="staging",group="hedgerow",instance="b"}', values: 1x160}
      - {series: 'hedgerow_taking_requests{namespace="staging",group="hedgerow",instance="b"}', values: 1x160}
      - {series: 'hedgerow_oldest_request_age_seconds{namespace="staging",group="hedgerow",instance="b"}', values: 0+30x160}
      - {series: 'hedgerow_jobs_running{namespace="staging",instance="b"}', values: 1x160}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 5m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 9m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowStalled",alertstate="firing",severity="critical",namespace="production",group="hedgerow"}', value: 1}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 61m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 77m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowOldRequest",alertstate="firing",severity="warning",namespace="staging",group="hedgerow"}', value: 1}

  - name: a result that stays undelivered fires, and results in flight on a busy instance do not
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0x120}
      - {series: 'hedgerow_results_undelivered{namespace="production",instance="a"}', values: 0x3 1x10 0x10}
      - {series: 'hedgerow_jobs_total{namespace="production",instance="a",status="optimal"}', values: 7x14 8x9}
      - {series: 'hedgerow_results_undelivered{namespace="production",instance="b"}', values: 20x24}
      - {series: 'hedgerow_jobs_total{namespace="production",instance="b",status="optimal"}', values: 0+900x24}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 3m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 5m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowResultsUndelivered",alertstate="firing",severity="critical",namespace="production",instance="a"}', value: 1}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 9m, exp_samples: []}

  - name: a third restart fires, and a single one does not
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0x120}
      - {series: 'hedgerow_process_start_time_seconds{namespace="production",instance="a"}', values: 1x4 150x4 300x4 450x105}
      - {series: 'hedgerow_process_start_time_seconds{namespace="production",instance="b"}', values: 1x4 150x115}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 6m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 9m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowRestarting",alertstate="firing",severity="critical",namespace="production",instance="a"}', value: 1}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 45m, exp_samples: []}

  - name: lasting rebalances fire, and a rollout's burst does not
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0x120}
      - {series: 'hedgerow_rebalances_total{namespace="production",instance="a"}', values: 0+1x80}
      - {series: 'hedgerow_rebalances_total{namespace="staging",instance="b"}', values: 0+3x20 60x59}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 20m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 26m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowRebalanceStorm",alertstate="firing",severity="warning",namespace="production"}', value: 1}

  - name: a growing lag fires although another namespace has a larger one that drains
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0+25x80}
      - {series: 'hedgerow_consumer_lag{namespace="staging",group="hedgerow",instance="b"}', values: 9000-50x80}
    promql_expr_test:
      - expr: ALERTS{alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowLagGrowing",alertstate="firing",severity="warning",namespace="production",group="hedgerow"}', value: 1}

  - name: a failed reply fires in its own namespace, and clears
    interval: 30s
    input_series:
      - {series: 'hedgerow_consumer_lag{namespace="production",group="hedgerow",instance="a"}', values: 0x120}
      - {series: 'hedgerow_reply_failures_total{namespace="production",instance="a"}', values: 0x9 1x50}
      - {series: 'hedgerow_reply_failures_total{namespace="staging",instance="b"}', values: 4x60}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: []}
      - expr: ALERTS{alertstate="firing"}
        eval_time: 8m
        exp_samples:
          - {labels: 'ALERTS{alertname="HedgerowRepliesFailing",alertstate="firing",severity="warning",namespace="production"}', value: 1}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 20m, exp_samples: []}
