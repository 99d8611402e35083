# Build the jar first: ./run --version. On a Mac or Windows, see docs/guides/deploying.md.
FROM eclipse-temurin:25-jre

# The embedded database needs a user that has a name.
RUN groupadd --gid 10001 livegrid && useradd --uid 10001 --gid 10001 --create-home --home-dir /data livegrid
COPY java.options /app/java.options
COPY target/livegrid.jar /app/livegrid.jar
USER 10001:10001
WORKDIR /data

# On this address the server starts only with auth, or with --allow-anonymous.
ENV LIVEGRID_HOST=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-XX:+UseTransparentHugePages", "@/app/java.options", "-jar", "/app/livegrid.jar"]
