apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-object.yaml
patches:
  # Else each apply would undo KEDA's count.
  - target:
      kind: Deployment
      name: hedgerow
    patch: |
      - op: remove
        path: /spec/replicas
