# Dias with PostgreSQL and ClamAV, on the host's loopback. Set SDK_IMAGE (see Containerfile) and DATABASE_PASSWORD, then:
#   docker compose -f deploy/compose.yaml up -d
#   docker compose -f deploy/compose.yaml exec dias dias config set clamd clamav:3310
#   docker compose -f deploy/compose.yaml logs dias      shows the link for making the first administrator
name: dias
services:
  dias:
    build:
      context: ..
      dockerfile: deploy/Containerfile
      args:
        SDK_IMAGE: ${SDK_IMAGE:?name an image with the .NET 10 SDK}
    environment:
      DIAS_DATABASE: Host=postgres;Database=dias;Username=dias
      PGPASSWORD: ${DATABASE_PASSWORD:?choose a password for the catalogue}
    ports: ["127.0.0.1:5080:5080"]
    volumes: [depot:/var/lib/dias]
    depends_on:
      postgres: { condition: service_healthy }
    restart: unless-stopped
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: dias
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, --host, "127.0.0.1", --username, dias]
      interval: 5s
      retries: 12
    volumes: [catalogue:/var/lib/postgresql/data]
    restart: unless-stopped
  clamav:
    image: clamav/clamav:stable
    volumes: [signatures:/var/lib/clamav]
    restart: unless-stopped
volumes:
  depot:
  catalogue:
  signatures:
