apiVersion: apps/v1
kind: Deployment
metadata: { name: antpat-patterns }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-patterns }
  template:
    metadata:
      labels: { app.kubernetes.io/name: antpat-patterns }
    spec:
      containers:
        - name: host
          image: antpat/patterns:0.1.0
          resources:
            requests: { cpu: 500m, memory: 256Mi }
            limits: { cpu: "2", memory: 2Gi }
          env:
            - { name: AntPat__PluginsDirectory, value: /plugins }
          volumeMounts:
            - { name: plugins, mountPath: /plugins, readOnly: true }
      volumes:
        - name: plugins
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata: { name: antpat-patterns }
spec:
  selector: { app.kubernetes.io/name: antpat-patterns }
  # Headless, so that callers see every replica and take turns among them.
  clusterIP: None
  ports:
    - { name: grpc, port: 5081, appProtocol: kubernetes.io/h2c }
