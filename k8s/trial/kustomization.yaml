# For trying Livegrid out: a throwaway database, the demo table, no sign-in, and therefore no Ingress.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: livegrid-trial
resources:
  - namespace.yaml
  - ../base
  - postgres.yaml
configMapGenerator:
  - name: livegrid
    behavior: replace
    files: [livegrid.yaml]
secretGenerator:
  - name: livegrid-database
    literals:
      - password=trial
      - url=postgres://postgres:trial@postgres/postgres
patches:
  - patch: |
      $patch: delete
      apiVersion: networking.k8s.io/v1
      kind: Ingress
      metadata: {name: livegrid}
