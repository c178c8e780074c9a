# Sonde with PostgreSQL, Redis and two workers. See docs/deployment.md.
x-sonde: &sonde
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  environment:
    SONDE_DATABASE_URL: postgres://sonde:${POSTGRES_PASSWORD:?set it in .env}@postgres/sonde
    SONDE_REDIS_URL: redis://redis
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  api:
    <<: *sonde
    ports: ['127.0.0.1:8470:8470']
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:8470/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))",
        ]
      interval: 10s

  worker:
    <<: *sonde
    command: [worker]
    deploy: { replicas: 2 }

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: sonde
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, sonde]
      interval: 2s

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, '']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s

volumes:
  postgres:
