image:
  repository: registry.example/quintet
  pullSecrets: [{name: registry}]
existingSecret: quintet-secrets
samples: false
database:
  url: jdbc:postgresql://db.example/quintet?sslmode=verify-full
server:
  autoscaling: {enabled: true}
  env: [{name: QUINTET_LOG_FORMAT, value: json}]
  podAnnotations: {team: lab}
hlr:
  autoscaling: {enabled: true}
radius:
  service: {type: LoadBalancer, loadBalancerSourceRanges: [192.0.2.0/24]}
radsec:
  tlsSecret: radsec-tls
  service: {type: LoadBalancer}
networkPolicy:
  monitoring:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: monitoring}
serviceMonitor:
  enabled: true
  labels: {release: prometheus}
