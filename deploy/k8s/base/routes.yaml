# The annotations are in the dialect of NGINX. Any controller must pass gRPC, large bodies and long streams.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: antpat-http
  annotations:
    nginx.ingress.kubernetes.io/backend-protocol: HTTP
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
spec:
  rules:
    - host: antpat.example.org
      http:
        paths:
          - { path: /, pathType: Prefix, backend: { service: { name: antpat-gateway, port: { name: http } } } }
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: antpat-grpc
  annotations:
    nginx.ingress.kubernetes.io/backend-protocol: GRPC
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
spec:
  rules:
    - host: grpc.antpat.example.org
      http:
        paths:
          - { path: /, pathType: Prefix, backend: { service: { name: antpat-gateway, port: { name: grpc } } } }
