# Every component, on a Strimzi cluster named kafka in the same namespace. Copy this, and keep what you need.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: hedgerow
resources:
  - ../../base
components:
  - ../../components/keda
  - ../../components/service-monitor
  - ../../components/strimzi-topics
images:
  - name: hedgerow
    newName: your-registry/hedgerow
    newTag: your-tag
configMapGenerator:
  - name: hedgerow
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka-kafka-bootstrap.hedgerow:9092
