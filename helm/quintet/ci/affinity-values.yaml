server: {replicas: 2}
radius:
  clientAffinity: true
  service: {type: LoadBalancer}
radsec:
  tlsSecret: radsec-tls
  service: {type: LoadBalancer}
