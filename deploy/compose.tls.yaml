# Adds TLS to compose.yaml. In this folder:
#   export COMPOSE_FILE=compose.yaml:compose.tls.yaml
#   docker compose run --rm certificates          once; they lie in a volume until "docker compose down -v"
#   docker compose up -d cluster
#   docker compose run --rm client

x-member: &member
  environment:
    DCDD_TLS: /tls
  volumes:
    - tls:/tls:ro

services:
  seed: *member

  cluster: *member

  client:
    environment:
      DCDD_CLIENT_TLS: /tls
    volumes:
      - tls:/tls:ro

  # It runs as the same user as the nodes, who alone may read the key.
  certificates:
    image: dcdd
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    profiles: [certificates]
    command: [certificates, /tls]
    network_mode: none
    volumes:
      - tls:/tls

volumes:
  tls:
