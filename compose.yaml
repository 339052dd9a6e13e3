# Untested: no container engine was at hand. docs/operations.md says how to fill .env.
services:
  storescope:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 15s
    ports:
      - 127.0.0.1:3000:3000
    environment:
      DATABASE_URL: postgresql://storescope:${POSTGRES_PASSWORD:?Set it in .env}@postgres/storescope
      STORESCOPE_CRYPT_KEYS: ${STORESCOPE_CRYPT_KEYS:?Set it in .env}
      # For your own modules, mount them below and name them here:
      # STORESCOPE_MODULES: /app/node_modules/storescope/modules:/modules
    volumes:
      - data:/data
      # - ./my-modules:/modules:ro
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: storescope
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=storescope]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
