# Any Debian-like image with python3 3.11 or later and its venv module will do as the base.
ARG BASE=docker.io/library/python:3.11-slim-bookworm

FROM ${BASE} AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /source
COPY requirements-postgres.lock ./
RUN python3 -m venv /opt/drive && /opt/drive/bin/pip install --quiet --only-binary :all: -r requirements-postgres.lock
COPY . .
RUN /opt/drive/bin/pip install --quiet --no-deps . && /opt/drive/bin/pip check

FROM ${BASE}
RUN groupadd --gid 10001 drive \
    && useradd --uid 10001 --gid drive --home-dir /data --shell /usr/sbin/nologin drive \
    && install -d -o drive -g drive -m 750 /data
COPY --from=build /opt/drive /opt/drive
ENV PATH=/opt/drive/bin:$PATH \
    PYTHONDONTWRITEBYTECODE=1 \
    PYTHONUNBUFFERED=1 \
    DRIVE_DATA_DIR=/data \
    DRIVE_HOST=0.0.0.0 \
    DRIVE_WORKERS=auto
USER 10001:10001
# With a read-only root and no /tmp, Python puts its temporary files into the working directory.
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s CMD ["python", "-I", "-c", \
    "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ.get('DRIVE_PORT') or 8000), timeout=9); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["drive-configurator"]
CMD ["serve"]
