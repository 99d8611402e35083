apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - ingress.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
# The name gets a hash of the file, so a change of the rules rolls the pods.
configMapGenerator:
  - name: livegrid
    files: [livegrid.yaml]
images:
  - name: livegrid
    newTag: 0.1.0
