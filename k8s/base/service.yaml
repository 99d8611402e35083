apiVersion: v1
kind: Service
metadata:
  name: livegrid
spec:
  selector: {app.kubernetes.io/name: livegrid}
  ports:
    - {name: http, port: 80, targetPort: http}
