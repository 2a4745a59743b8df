# Two or more replicas of each host, spread over nodes, with TLS as far as the gateway.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: antpat
resources: [../../base]
patches:
  - path: gateway-tls.yaml
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/topologySpreadConstraints
        value:
          - maxSkew: 1
            topologyKey: kubernetes.io/hostname
            whenUnsatisfiable: ScheduleAnyway
            labelSelector: { matchLabels: { app.kubernetes.io/part-of: antpat } }
            matchLabelKeys: [app.kubernetes.io/name]
  - target: { kind: Ingress, name: antpat-http }
    patch: |
      - { op: replace, path: /metadata/annotations/nginx.ingress.kubernetes.io~1backend-protocol, value: HTTPS }
      - { op: add, path: /spec/tls, value: [{ hosts: [antpat.example.org], secretName: antpat-tls }] }
  - target: { kind: Ingress, name: antpat-grpc }
    patch: |
      - { op: replace, path: /metadata/annotations/nginx.ingress.kubernetes.io~1backend-protocol, value: GRPCS }
      - { op: add, path: /spec/tls, value: [{ hosts: [grpc.antpat.example.org], secretName: antpat-tls }] }
