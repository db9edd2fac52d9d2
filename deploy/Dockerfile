# From the project's root: docker build -f deploy/Dockerfile -t hedgerow .

FROM eclipse-temurin:17.0.16_8-jdk-noble AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    ./mvnw -B --no-transfer-progress -Dquick -Darchive.skip=false -Dmaven.test.skip=true package \
    && mkdir /opt/hedgerow \
    && tar -xzf target/hedgerow-*.tar.gz -C /opt/hedgerow --strip-components=1

# The LP solver's native library needs glibc, which rules out Alpine.
FROM eclipse-temurin:17.0.16_8-jre-noble
RUN groupadd --gid 10001 hedgerow && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /tmp hedgerow
COPY --from=build /opt/hedgerow /opt/hedgerow
WORKDIR /opt/hedgerow
USER 10001:10001

# Half of the container's memory is left for the solver's native memory and the JVM itself.
ENV JAVA_OPTS="-XX:MaxRAMPercentage=50"
ENV MALLOC_ARENA_MAX=2
ENV HEDGEROW_CONTAINER=true
ENV QUARKUS_HTTP_HOST=0.0.0.0
EXPOSE 8080

ENTRYPOINT ["/opt/hedgerow/bin/hedgerow"]
CMD ["serve"]
