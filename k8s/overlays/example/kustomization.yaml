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
# Puts this overlay's namespace and group into KEDA's query, so that no other deployment's lag scales it.
# The component cannot do this, since it is applied before the namespace is set.
replacements:
  - source: {kind: Deployment, name: hedgerow, fieldPath: metadata.namespace}
    targets:
      - select: {kind: ScaledObject}
        fieldPaths: [spec.triggers.0.metadata.query]
        options: {delimiter: '"', index: 1}
  - source: {kind: ConfigMap, name: hedgerow, fieldPath: data.HEDGEROW_GROUP}
    targets:
      - select: {kind: ScaledObject}
        fieldPaths: [spec.triggers.0.metadata.query]
        options: {delimiter: '"', index: 3}
