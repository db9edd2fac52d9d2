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
        # Running jobs stay where they are, so growing loses no work. Each step is a rebalance, so take one a minute.
        scaleUp:
          stabilizationWindowSeconds: 0
          policies:
            - {type: Pods, value: 4, periodSeconds: 60}
        # A stopped instance's jobs start again elsewhere if they outlast the grace period, so shrink slowly.
        scaleDown:
          stabilizationWindowSeconds: 900
          policies:
            - {type: Pods, value: 1, periodSeconds: 300}
  triggers:
    # KEDA's Kafka trigger counts finished jobs behind a long one, and would add instances that have nothing to do.
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        # The overlay's replacements fill in the two quoted values.
        query: max(hedgerow_consumer_lag{namespace="hedgerow",group="hedgerow"} >= 0)
        threshold: "10"
        # With no figure, the count stays as it is.
        ignoreNullValues: "false"
