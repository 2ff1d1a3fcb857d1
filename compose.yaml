# Settings come from the shell or from a file .env beside this one; docs/operations.md lists them.
services:
  drive-configurator:
    image: drive-configurator
    build: .
    restart: unless-stopped
    ports:
      - "8000:8000"
    env_file:  # all of it, so that the server sees a misspelt name and refuses to start
      - path: .env
        required: false
    environment:
      # Fixed, as the volume and the port depend on them.
      DRIVE_DATA_DIR: /data
      DRIVE_HOST: 0.0.0.0
      DRIVE_PORT: "8000"
      DRIVE_ADMIN_TOKEN:
      DRIVE_ALLOWED_HOSTS:
      DRIVE_DATABASE_URL:
      DRIVE_FONT_DIR:
      DRIVE_LOG_LEVEL:
      DRIVE_PASSWORD:
      DRIVE_ROOT_PATH:
      DRIVE_STASH_MB:
      DRIVE_TRUSTED_PROXIES:
      DRIVE_USER_HEADER:
      DRIVE_WORKERS: ${DRIVE_WORKERS:-auto}
    volumes:
      - data:/data
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    logging:
      driver: local

volumes:
  data:
