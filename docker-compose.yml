# Needs LINEHOLDER_SECRET_KEY and POSTGRES_PASSWORD in the environment; see docs/running.md.

x-portal: &portal
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://lineholder:${POSTGRES_PASSWORD:?choose a password of letters and digits}@postgres/lineholder
    REDIS_URL: redis://redis:6379/0
    LINEHOLDER_SECRET_KEY: ${LINEHOLDER_SECRET_KEY:?choose 50 random characters}
    LINEHOLDER_URL:
    LINEHOLDER_MAIL_FROM:
    LINEHOLDER_OPTIMISE_EVERY:
    LINEHOLDER_EFFORT:
    LINEHOLDER_RUN_SECONDS:
    EMAIL_URL:
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  web:
    <<: *portal
    ports:
      - 127.0.0.1:8000:8000

  rebuild-worker:
    <<: *portal
    command: celery --app lineholder worker --queues rebuild --concurrency 2

  optimise-worker:
    <<: *portal
    command: celery --app lineholder worker --queues optimise --concurrency 1

  mail-worker:
    <<: *portal
    command: celery --app lineholder worker --queues mail --concurrency 1

  beat:
    <<: *portal
    command: celery --app lineholder beat

  migrate:
    <<: *portal
    command: python manage.py migrate
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: lineholder
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username lineholder
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    # The database is the record of jobs, so Redis need keep nothing.
    command: redis-server --save ""
    healthcheck:
      test: redis-cli ping
      interval: 5s

volumes:
  database:
