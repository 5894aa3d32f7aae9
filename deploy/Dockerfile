# The dcdd command in a container. Build it from the project's root:
#   docker build -f deploy/Dockerfile -t dcdd .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dlauncher -pl cluster-node/cli -am package

FROM eclipse-temurin:17-jre
COPY --from=build /source/cluster-node/cli/target/launcher/dcdd.jar /opt/dcdd/
COPY --from=build /source/cluster-node/cli/target/launcher/lib /opt/dcdd/lib
COPY deploy/jvm.options /opt/dcdd/
COPY examples /work/examples
# Java's own class archive fits only the default options.
RUN java @/opt/dcdd/jvm.options -Xshare:dump
# A new volume that is mounted here takes this owner, so that "dcdd certificates /tls" can write to it.
RUN mkdir /tls && chown nobody /tls
WORKDIR /work
USER nobody
# JDK_JAVA_OPTIONS adds options, such as -Xmx8g.
ENTRYPOINT ["java", "@/opt/dcdd/jvm.options", "-jar", "/opt/dcdd/dcdd.jar"]
