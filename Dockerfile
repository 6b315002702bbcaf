FROM python:3.13-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/tagwell \
    && /opt/tagwell/bin/pip install --no-cache-dir --constraint requirements.txt .

FROM python:3.13-slim
RUN useradd --uid 10001 tagwell && install -d -o tagwell -m 700 /data
COPY --from=build /opt/tagwell /opt/tagwell
ENV PATH=/opt/tagwell/bin:$PATH TAGWELL_DATA_DIR=/data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
# An upgrade migrates the database before the server listens.
HEALTHCHECK --start-period=10m --timeout=10s CMD ["python", "-c", \
    "import http.client, sys; c = http.client.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"]
CMD ["tagwell", "serve", "--host", "0.0.0.0"]
