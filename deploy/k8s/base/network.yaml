# Closes every pod, but for DNS, and for metrics and OTLP with a namespace named monitoring.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: antpat-closed }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/part-of: antpat } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: monitoring } } }]
      ports: [{ port: 5090 }]
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    - to: [{ namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: monitoring } } }]
      ports: [{ port: 4317 }, { port: 4318 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: antpat-gateway }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: antpat-gateway } }
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: 5080 }, { port: 5081 }]
  egress:
    - to: [{ podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [antpat-patterns, antpat-vmes, antpat-coverage] }] } }]
      ports: [{ port: 5081 }]
    # For an OIDC provider's keys.
    - ports: [{ port: 443 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: antpat-patterns }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: antpat-patterns } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [antpat-gateway, antpat-vmes, antpat-coverage] }] } }]
      ports: [{ port: 5081 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: antpat-coverage }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: antpat-coverage } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-gateway } } }]
      ports: [{ port: 5081 }]
  egress:
    - to: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-patterns } } }]
      ports: [{ port: 5081 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: antpat-vmes }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: antpat-vmes } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-gateway } } }]
      ports: [{ port: 5081 }]
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-vmes } } }]
      ports: [{ port: 5088 }]
  egress:
    - to: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-patterns } } }]
      ports: [{ port: 5081 }]
    - to: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-vmes } } }]
      ports: [{ port: 5088 }]
    - to: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-redis } } }]
      ports: [{ port: 6379 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: antpat-redis }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: antpat-redis } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/name: antpat-vmes } } }]
      ports: [{ port: 6379 }]
