apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: hedgerow
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: hedgerow
  endpoints:
    - port: http
      path: /q/metrics
      interval: 15s
