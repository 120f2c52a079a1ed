# A sandbox in the shape of a deployment. Its secrets come from .env: see docs/operations.md.
x-standing: &standing
  build: .
  user: node
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: [{ path: .env, required: false }]
  environment:
    DATABASE_URL: postgres://standing:${POSTGRES_PASSWORD:?set it in .env}@postgres/standing
    REDIS_URL: redis://redis:6379
    SMTP_URL: ${SMTP_URL:-smtp://mail:1025}
    MAIL_FROM: ${MAIL_FROM:-billing@example.com}
    PUBLIC_URL: ${PUBLIC_URL:-http://127.0.0.1:3000}
    STANDING_SANDBOX: ${STANDING_SANDBOX:-true}
    STANDING_SECRET: ${STANDING_SECRET:?set it in .env}
  healthcheck:
    test:
      [CMD, node, -e, "fetch('http://127.0.0.1:3000/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
    interval: 10s
    start_period: 30s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    mail: { condition: service_healthy }

services:
  api:
    <<: *standing
    command: [serve, --role, api]
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *standing
    command: [serve, --role, worker]
    # The sandbox's sample accounts are made before a worker looks at them.
    depends_on:
      api: { condition: service_healthy }

  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: standing
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=standing]
      interval: 5s

  redis:
    image: redis:7
    user: redis
    restart: unless-stopped
    # It only carries wake-ups, so it keeps nothing on disk.
    command: [redis-server, --save, '']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  mail:
    image: axllent/mailpit:v1.27
    user: nobody
    ports: ['127.0.0.1:8025:8025']
    healthcheck:
      test: [CMD, /mailpit, readyz]
      interval: 5s

volumes:
  postgres:
