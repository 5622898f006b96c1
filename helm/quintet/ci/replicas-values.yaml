server:
  replicas: 2
  config:
    quintet:
      eap: {network-name: HRPD}
hlr:
  replicas: 2
  allow: [127.0.0.1]
radius:
  clients: [192.0.2.0/24, 127.0.0.1]
  service: {type: NodePort}
radsec:
  tlsSecret: radsec-tls
database:
  username: lab
