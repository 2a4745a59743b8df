apiVersion: apps/v1
kind: Deployment
metadata: { name: antpat-gateway }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/name: antpat-gateway }
    spec:
      containers:
        - name: host
          image: antpat/gateway:0.1.0
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { cpu: "2", memory: 3Gi }
          env:
            - { name: AntPat__VmesUrl, value: "http://antpat-vmes:5081" }
            - { name: AntPat__CoverageUrl, value: "http://antpat-coverage:5081" }
            - { name: AntPat__ApiKeysFile, value: /etc/antpat/keys/keys.json }
          volumeMounts:
            - { name: keys, mountPath: /etc/antpat/keys, readOnly: true }
      volumes:
        - name: keys
          secret: { secretName: antpat-api-keys }
---
apiVersion: v1
kind: Service
metadata: { name: antpat-gateway }
spec:
  selector: { app.kubernetes.io/name: antpat-gateway }
  ports:
    - { name: http, port: 5080 }
    - { name: grpc, port: 5081 }
