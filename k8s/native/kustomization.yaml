# The same deployment, with the image of Dockerfile.native.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
images:
  - name: livegrid
    newName: livegrid-native
patches:
  - patch: |-
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: livegrid
      spec:
        template:
          spec:
            containers:
              - name: livegrid
                # The binary has no Java launcher to read the variable, and takes the option itself.
                args: ["-XX:MaxDirectMemorySize=384m"]
                env:
                  - {name: JDK_JAVA_OPTIONS, $patch: delete}
