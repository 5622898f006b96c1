hlr: {enabled: false}
server:
  config:
    quintet:
      vectors: {url: "diameter://hss.example"}
  volumes: [{name: hss, secret: {secretName: hss-tls}}]
  volumeMounts: [{name: hss, mountPath: /etc/hss}]
disruptionBudget: {enabled: false}
