# PostgreSQL, the HLR and the RADIUS server. docs/deployment.md has the variables.
#
#   docker compose up -d
#   docker compose run --rm peer

x-quintet: &quintet
  image: ${QUINTET_IMAGE:-quintet:local}
  pull_policy: never
  read_only: true
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-service: &service
  <<: *quintet
  entrypoint: [quintet-compose]
  restart: unless-stopped
  stop_grace_period: 30s
  mem_limit: 1g
  volumes:
    # The master key and the API token, which the HLR generates on its first start.
    - data:/var/lib/quintet
    - password:/etc/quintet/secrets:ro

x-settings: &settings
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/quintet
  SPRING_DATASOURCE_USERNAME: quintet
  QUINTET_HTTP_ADDRESS: 0.0.0.0

services:
  postgres:
    image: ${POSTGRES_IMAGE:-postgres:17}
    entrypoint:
      - sh
      - -ec
      - |
        [ -s "$$POSTGRES_PASSWORD_FILE" ] || { head -c 24 /dev/urandom | base64 >"$$POSTGRES_PASSWORD_FILE"; sync "$$POSTGRES_PASSWORD_FILE"; }
        exec docker-entrypoint.sh postgres
    environment:
      POSTGRES_USER: quintet
      POSTGRES_PASSWORD_FILE: /password/spring.datasource.password
      POSTGRES_INITDB_ARGS: --data-checksums
    restart: unless-stopped
    shm_size: 256m
    networks: [inside]
    volumes:
      - postgres:/var/lib/postgresql/data
      - password:/password
    healthcheck:
      # Over TCP, which the server that makes the database does not listen on.
      test: [CMD, pg_isready, --quiet, --host=127.0.0.1, --username=quintet]
      interval: 2s
      start_period: 2m

  hlr:
    <<: *service
    build:
      context: .
      args: [BUILD_IMAGE, RUNTIME_IMAGE, MAVEN_FLAGS]
    command: [hlr]
    environment:
      <<: *settings
      QUINTET_GSUP_ADDRESS: 0.0.0.0
      QUINTET_SAMPLES_ENABLED: ${SAMPLES:-true}
    networks: [inside]
    depends_on:
      postgres: {condition: service_healthy}

  server:
    <<: *service
    command: [server]
    environment:
      <<: *settings
      QUINTET_RADIUS_ADDRESSES: "0.0.0.0,::"
      QUINTET_VECTORS_URL: gsup://hlr:4222
      QUINTET_HLR_API_URL: http://hlr:8080
      RADIUS_ADDRESS: ${RADIUS_ADDRESS:-127.0.0.1}
      RADIUS_SECRET: ${RADIUS_SECRET:-}
    networks: [inside, outside]
    ports:
      - ${RADIUS_ADDRESS:-127.0.0.1}:${RADIUS_PORT:-1812}:1812/udp
      - ${RADIUS_ADDRESS:-127.0.0.1}:${ACCT_PORT:-1813}:1813/udp
      - 127.0.0.1:${HTTP_PORT:-8080}:8080
    depends_on:
      hlr: {condition: service_healthy}

  peer:
    <<: *quintet
    profiles: [peer]
    network_mode: service:server
    entrypoint: [quintet, peer, "--secret=${RADIUS_SECRET:-testing123}"]
    command:
      - --method=aka-prime
      - --imsi=001010000000001
      - --k=465b5ce8b199b49faa5f0a2ee238a6bc
      - --opc=cd63cb71954a9f4e48a5994e37a02baf
    healthcheck: {disable: true}
    depends_on:
      server: {condition: service_healthy}

networks:
  inside: {internal: true}
  outside: {}

volumes:
  data: {}
  password: {}
  postgres: {}
