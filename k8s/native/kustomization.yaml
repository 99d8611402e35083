# The same deployment, with the image of Dockerfile.native.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
# Put your image here. The patch below names it, whatever image the base has been given.
images:
  - name: livegrid-native
    newTag: 0.1.0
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
                image: livegrid-native
                # The binary has no Java launcher to read the variable, and takes the option itself.
                args: ["-XX:MaxDirectMemorySize=384m"]
                env:
                  - {name: JDK_JAVA_OPTIONS, $patch: delete}
