# The full image has the compiler that SQLite may need.
FROM node:22-bookworm AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends libopenblas0-pthread \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node /data
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
USER node
ENV SONDE_DATA=/data SONDE_HOST=0.0.0.0
VOLUME /data
EXPOSE 8470
ENTRYPOINT ["node", "/app/dist/bin/sonde.js"]
CMD ["serve"]
