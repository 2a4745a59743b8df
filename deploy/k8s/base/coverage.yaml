apiVersion: apps/v1
kind: Deployment
metadata: { name: antpat-coverage }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-coverage }
  template:
    metadata:
      labels: { app.kubernetes.io/name: antpat-coverage }
    spec:
      containers:
        - name: host
          image: antpat/coverage:0.1.0
          resources:
            requests: { cpu: 500m, memory: 256Mi }
            limits: { cpu: "2", memory: 2Gi }
---
apiVersion: v1
kind: Service
metadata: { name: antpat-coverage }
spec:
  selector: { app.kubernetes.io/name: antpat-coverage }
  # Headless, so that callers see every replica and take turns among them.
  clusterIP: None
  ports:
    - { name: grpc, port: 5081, appProtocol: kubernetes.io/h2c }
