apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: antpat-gateway }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: antpat-gateway }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: antpat-gateway }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-gateway }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: antpat-patterns }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: antpat-patterns }
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: antpat-patterns }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-patterns }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: antpat-vmes }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: antpat-vmes }
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: antpat-vmes }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-vmes }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: antpat-coverage }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: antpat-coverage }
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: antpat-coverage }
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: antpat-coverage }
