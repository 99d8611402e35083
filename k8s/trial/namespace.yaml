apiVersion: v1
kind: Namespace
metadata:
  name: livegrid-trial
---
# Only these pods reach each other. kubectl port-forward does not go through the network, and still works.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: keep-to-ourselves
spec:
  podSelector: {}
  policyTypes: [Ingress]
  ingress:
    - from: [podSelector: {}]
