apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
  - network-policy.yaml
# A generated name changes with the settings, so a change rolls the pods.
configMapGenerator:
  - name: hedgerow
    envs:
      - settings.env
