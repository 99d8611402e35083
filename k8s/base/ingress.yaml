apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: livegrid
  # For a controller built on nginx, which passes WebSockets as it is. Other controllers ignore these.
  annotations:
    nginx.ingress.kubernetes.io/proxy-read-timeout: "300"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "300"
    nginx.ingress.kubernetes.io/proxy-body-size: 256m
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
spec:
  tls:
    - hosts: [livegrid.example.com]
      secretName: livegrid-tls
  rules:
    - host: livegrid.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: livegrid, port: {name: http}}
