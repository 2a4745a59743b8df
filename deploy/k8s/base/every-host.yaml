# What the four Deployments share.
apiVersion: apps/v1
kind: Deployment
metadata: { name: any }
spec:
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "5090" }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: host
          envFrom:
            - configMapRef: { name: antpat-settings, optional: true }
          env:
            - { name: AntPat__BindAddress, value: 0.0.0.0 }
            - { name: AntPat__HttpPort, value: "5080" }
            - { name: AntPat__GrpcPort, value: "5081" }
            - { name: AntPat__ProbePort, value: "5089" }
            - { name: AntPat__MetricsPort, value: "5090" }
            - { name: AntPat__LogFormat, value: json }
            - { name: AntPat__PatternsUrl, value: "http://antpat-patterns:5081" }
            - name: AntPat__ServiceSecret
              valueFrom:
                secretKeyRef: { name: antpat, key: service-secret }
          ports:
            - { name: http, containerPort: 5080 }
            - { name: grpc, containerPort: 5081 }
            - { name: metrics, containerPort: 5090 }
          # After every VMES replica has died, the first new one waits for their entries in Redis to go stale.
          startupProbe:
            grpc: { port: 5089, service: liveness }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          livenessProbe:
            grpc: { port: 5089, service: liveness }
            timeoutSeconds: 5
          readinessProbe:
            grpc: { port: 5089, service: readiness }
            periodSeconds: 5
            timeoutSeconds: 4
          # Lets the pod's address leave the Services before its ports close.
          lifecycle:
            preStop:
              sleep: { seconds: 5 }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: { sizeLimit: 256Mi }
