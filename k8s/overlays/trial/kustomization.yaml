# One instance and a one-node Kafka with no authentication: for trying Hedgerow out.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: hedgerow
resources:
  - ../../base
  - kafka.yaml
replicas:
  - name: hedgerow
    count: 1
configMapGenerator:
  - name: hedgerow
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
