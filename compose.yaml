# Tagwell on PostgreSQL. Settings come from .env: see docs/operating.md.
services:
  tagwell:
    build: .
    restart: unless-stopped
    stop_grace_period: 20s
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      DATABASE_URL: postgres://tagwell@postgres/tagwell
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      TAGWELL_ALLOWED_HOSTS: ${TAGWELL_ALLOWED_HOSTS:-}
      TAGWELL_BASE_URL: ${TAGWELL_BASE_URL:-}
      TAGWELL_CORS_ORIGINS: ${TAGWELL_CORS_ORIGINS:-}
      TAGWELL_SECRET_KEY: ${TAGWELL_SECRET_KEY:-}
      TAGWELL_SUGGESTIONS_MIB: ${TAGWELL_SUGGESTIONS_MIB:-}
      TAGWELL_TRUSTED_PROXIES: ${TAGWELL_TRUSTED_PROXIES:-}
      TAGWELL_UNDO_DAYS: ${TAGWELL_UNDO_DAYS:-}
      TAGWELL_WEBHOOK_DELIVERY: ${TAGWELL_WEBHOOK_DELIVERY:-}
      TAGWELL_WEBHOOK_NETWORKS: ${TAGWELL_WEBHOOK_NETWORKS:-}
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - data:/data

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: tagwell
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    healthcheck:
      # By TCP, because the server that sets up a new database listens on a socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "tagwell"]
      interval: 5s
      retries: 12
    volumes:
      - postgres:/var/lib/postgresql/data

volumes:
  data:
  postgres:
