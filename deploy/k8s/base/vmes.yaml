apiVersion: apps/v1
kind: Deployment
metadata: { name: antpat-vmes }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-vmes }
  template:
    metadata:
      labels: { app.kubernetes.io/name: antpat-vmes }
    spec:
      containers:
        - name: host
          image: antpat/vmes:0.1.0
          resources:
            requests: { cpu: "2", memory: 512Mi }
            limits: { cpu: "2", memory: 4Gi }
          env:
            - { name: AntPat__JobRetentionDays, value: "90" }
            - { name: AntPat__Cluster__Redis, value: "antpat-redis:6379" }
            - name: AntPat__Cluster__RedisPassword
              valueFrom:
                secretKeyRef: { name: antpat, key: redis-password }
            - name: AntPat__Cluster__Address
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          ports:
            - { name: cluster, containerPort: 5088 }
---
apiVersion: v1
kind: Service
metadata: { name: antpat-vmes }
spec:
  selector: { app.kubernetes.io/name: antpat-vmes }
  # Headless, so that callers see every replica and take turns among them.
  clusterIP: None
  ports:
    - { name: grpc, port: 5081, appProtocol: kubernetes.io/h2c }
