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
