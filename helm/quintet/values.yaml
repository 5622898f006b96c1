# Build the image from the Dockerfile, and push it to where the cluster can pull it.
image:
  repository: quintet
  # Empty means the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# A Secret with the keys api-token, master-key, radius-secret and database-password.
# Empty: the chart generates one, and keeps it through upgrades and after an uninstall.
existingSecret: ""

# The ten sample subscribers, whose key is public.
samples: true

server:
  replicas: 1
  # Further settings, as in a configuration file. They win over the chart's own.
  # Put text that looks like a number or a truth value in quotes: imsi-prefix: "001010", ssid: "no".
  config: {}
  env: []
  volumes: []
  volumeMounts: []
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 1Gi}
  autoscaling: {enabled: false, minReplicas: 2, maxReplicas: 6, cpuPercent: 70}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

hlr:
  # Without it, name an HLR in server.config.quintet.vectors.url.
  enabled: true
  # Where the servers' pods are. The NetworkPolicy narrows it to those pods.
  allow: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, 100.64.0.0/10, "fc00::/7"]
  replicas: 1
  config: {}
  env: []
  volumes: []
  volumeMounts: []
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 1Gi}
  autoscaling: {enabled: false, minReplicas: 2, maxReplicas: 4, cpuPercent: 70}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

radius:
  # Who may use the Secret's radius-secret. "helm test" needs the pods' range among them.
  clients: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, 100.64.0.0/10, "fc00::/7"]
  # With more than one server. false: they share conversations in PostgreSQL, and any may take any packet.
  # true: each keeps its own in memory, which is faster, and the RADIUS and RadSec Services keep each NAS with one.
  clientAffinity: false
  service: {type: ClusterIP, ipFamilyPolicy: PreferDualStack, annotations: {}, loadBalancerSourceRanges: []}

radsec:
  # A Secret with tls.crt, tls.key and the clients' authority in ca.crt. Empty leaves RadSec off.
  tlsSecret: ""
  service: {type: ClusterIP, ipFamilyPolicy: PreferDualStack, annotations: {}, loadBalancerSourceRanges: []}

# The API and the console, in plain HTTP unless a service's config or env sets server.ssl.
http:
  service: {type: ClusterIP, ipFamilyPolicy: PreferDualStack, annotations: {}, loadBalancerSourceRanges: []}

database:
  # Such as jdbc:postgresql://db.example/quintet, with its password in existingSecret. Empty runs the bundled one.
  url: ""
  username: quintet
  bundled:
    image: postgres:17
    # Each server and HLR takes up to 21.
    maxConnections: 250
    storage: 8Gi
    storageClass: ""
    resources:
      requests: {cpu: 500m, memory: 512Mi}
      limits: {memory: 1Gi}

disruptionBudget:
  enabled: true
  maxUnavailable: 1

networkPolicy:
  enabled: true
  # NetworkPolicy peers that may reach the HLR's HTTP port besides the servers, such as Prometheus.
  monitoring: []

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

# Whom "helm test" authenticates as.
test:
  imsi: "001010000000001"
  k: 465b5ce8b199b49faa5f0a2ee238a6bc
  opc: cd63cb71954a9f4e48a5994e37a02baf
