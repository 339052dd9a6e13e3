# Untested: no container engine was at hand. It packs and installs the same tarball that CI tries.
FROM node:22-slim AS build
WORKDIR /source
COPY . .
# Packing installs the build's tools and builds.
RUN mkdir /packed && npm pack --pack-destination /packed
WORKDIR /app
RUN echo '{ "private": true }' > package.json && npm install --ignore-scripts --no-audit --no-fund /packed/*.tgz

FROM node:22-slim
COPY --from=build /app /app
ENV PATH=/app/node_modules/.bin:$PATH STORESCOPE_DATA_DIR=/data HOST=0.0.0.0 PORT=3000
RUN install -d -o node -g node -m 700 /data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
# Not /readyz: a node that has lost its database still serves reads, and a restart would end that.
HEALTHCHECK --start-period=60s --interval=15s --timeout=5s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["storescope"]
CMD ["serve"]
