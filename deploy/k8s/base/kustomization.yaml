apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: { app.kubernetes.io/part-of: antpat }
    includeSelectors: true
resources: [gateway.yaml, patterns.yaml, vmes.yaml, coverage.yaml, redis.yaml, routes.yaml, scaling.yaml, network.yaml]
patches:
  - { path: every-host.yaml, target: { kind: Deployment } }
