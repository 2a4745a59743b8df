apiVersion: apps/v1
kind: Deployment
metadata: { name: antpat-gateway }
spec:
  template:
    spec:
      containers:
        - name: host
          env:
            - { name: AntPat__Tls__CertificateFile, value: /etc/antpat/tls/tls.crt }
            - { name: AntPat__Tls__KeyFile, value: /etc/antpat/tls/tls.key }
          volumeMounts:
            - { name: tls, mountPath: /etc/antpat/tls, readOnly: true }
      volumes:
        - name: tls
          secret: { secretName: antpat-tls }
