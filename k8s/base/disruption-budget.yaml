apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: livegrid
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: livegrid}
