apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: livegrid
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: livegrid}
  minReplicas: 2
  # Each replica costs the database a slot and connections: see docs/guides/deploying.md before you raise this.
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # A new replica must load its mirrors, so one is not given up for a short lull.
    scaleDown: {stabilizationWindowSeconds: 600}
