apiVersion: apps/v1
kind: StatefulSet
metadata: { name: antpat-redis }
spec:
  serviceName: antpat-redis
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-redis }
  template:
    metadata:
      labels: { app.kubernetes.io/name: antpat-redis }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: redis:7.2
          # With anything less than an fsync for each write, a crash loses jobs that were acknowledged.
          command: [redis-server]
          args: [--dir, /data, --appendonly, "yes", --appendfsync, always, --save, "", --requirepass, $(REDIS_PASSWORD)]
          env:
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: antpat, key: redis-password }
          ports:
            - { name: redis, containerPort: 6379 }
          readinessProbe:
            tcpSocket: { port: 6379 }
          resources:
            requests: { cpu: 100m, memory: 512Mi }
            limits: { cpu: "1", memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
---
apiVersion: v1
kind: Service
metadata: { name: antpat-redis }
spec:
  selector: { app.kubernetes.io/name: antpat-redis }
  ports:
    - { name: redis, port: 6379 }
