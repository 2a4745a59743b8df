# Fills the pattern service's plugin folder from your own image, which has `cp`, and a folder for each plugin in /plugins.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: { kind: Deployment, name: antpat-patterns }
    patch: |
      - op: add
        path: /spec/template/spec/initContainers
        value:
          - name: plugins
            image: antpat/extra-plugins:1
            command: [cp, -R, /plugins/., /shared]
            resources: { limits: { cpu: 200m, memory: 64Mi } }
            securityContext: { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: [ALL] } }
            volumeMounts: [{ name: plugins, mountPath: /shared }]
