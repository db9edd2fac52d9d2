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
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: hedgerow
        topic: solve.requests
        lagThreshold: "10"
        offsetResetPolicy: earliest
