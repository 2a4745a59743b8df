# One small replica of each host, without TLS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: antpat-development
resources: [../../base]
patches:
  - target: { kind: HorizontalPodAutoscaler }
    patch: |
      - { op: replace, path: /spec/minReplicas, value: 1 }
      - { op: replace, path: /spec/maxReplicas, value: 2 }
  - target: { kind: Deployment }
    patch: |
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 100m }
