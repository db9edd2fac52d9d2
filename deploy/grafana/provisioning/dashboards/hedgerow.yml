apiVersion: 1

providers:
  - name: Hedgerow
    type: file
    options:
      path: /var/lib/grafana/dashboards
