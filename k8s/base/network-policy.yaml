# Outgoing traffic is left alone, since only you know where Kafka, the OIDC provider and the trace collector are.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: hedgerow
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: hedgerow
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              hedgerow-client: "true"
      ports:
        - port: http
          protocol: TCP
