apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: hedgerow
spec:
  scaleTargetRef:
    name: hedgerow
  # One instance stays for the API. More than the topic's partitions would get no work.
  minReplicaCount: 1
  maxReplicaCount: 12
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # A job that is moved starts again, so shrink slowly.
        scaleDown:
          stabilizationWindowSeconds: 900
  triggers:
    # KEDA's Kafka trigger counts finished jobs behind a long one, and scaling for them would restart that job.
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: max(hedgerow_consumer_lag >= 0)
        threshold: "10"
        # With no figure, the count stays as it is.
        ignoreNullValues: "false"
