global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: hedgerow
    metrics_path: /q/metrics
    # Compose answers the service's name with one address for each replica.
    dns_sd_configs:
      - names: [hedgerow, worker]
        type: A
        port: 8080
        refresh_interval: 10s
