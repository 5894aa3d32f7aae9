# A cluster on one machine. In this folder:
#   docker compose up -d cluster                  a seed and two more members
#   docker compose run --rm client                verifies a bundled example there
#
# WORKERS      members beside the seed (default 2)
# GROUP_SIZE   members for each diagram (default 1 while that fits, and then all)
# MAX_MEMORY   what a job may hold on each member, such as 2g (default 70% of its heap)
# MODELS       the folder that the client sees as /models (default this one)
#
# No port is published. Nodes advertise their addresses on the project's own network. compose.tls.yaml adds TLS.

x-member: &member
  image: dcdd
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  command: [node]
  restart: on-failure
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, test, -f, /tmp/dcdd-ready]
    interval: 2s
    retries: 3
    start_period: 90s
  environment:
    DCDD_HOST: auto
    # A seed that restarts finds the others under the second name, and so starts no cluster of its own.
    DCDD_SEEDS: seed:2551,cluster:2551
    DCDD_READY_FILE: /tmp/dcdd-ready
    DCDD_GROUP_SIZE: ${GROUP_SIZE:-}
    DCDD_MAX_MEMORY: ${MAX_MEMORY:-}

services:
  seed:
    <<: *member

  cluster:
    <<: *member
    deploy:
      replicas: ${WORKERS:-2}
    depends_on:
      seed:
        condition: service_healthy

  # Its arguments are those of "dcdd verify".
  client:
    image: dcdd
    profiles: [client]
    entrypoint: [java, -XX:+UseSerialGC, -XX:TieredStopAtLevel=1, -jar, /opt/dcdd/dcdd.jar, verify, --cluster, "seed:2551"]
    command: [examples/crossing.xml]
    volumes:
      - ${MODELS:-.}:/models:ro
    depends_on:
      cluster:
        condition: service_healthy
