# Any image with a JDK 17 or newer and Maven 3.8 or newer; and any with Java 17 or newer, bash, awk and glibc.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

# Without the scripts, so that a change to one does not run Maven again.
FROM ${BUILD_IMAGE} AS sources
COPY . /src
RUN rm -r /src/deploy

FROM ${BUILD_IMAGE} AS build
# Such as --offline, for a build image that brings its own Maven repository.
ARG MAVEN_FLAGS=
WORKDIR /src
COPY --from=sources /src .
RUN MAVEN_OPTS=-XX:TieredStopAtLevel=1 mvn -B -ntp -Dquick -Dmaven.test.skip ${MAVEN_FLAGS} -pl cli -am package \
    && mkdir /opt/quintet \
    && tar -xzf cli/target/quintet-*.tar.gz -C /opt/quintet --strip-components=1 --no-same-owner

FROM ${RUNTIME_IMAGE}
# PostgreSQL, when embedded, needs its user to have a name.
RUN echo 'quintet:x:10001:10001::/var/lib/quintet:/usr/sbin/nologin' >>/etc/passwd \
    && echo 'quintet:x:10001:' >>/etc/group \
    && install -d -o 10001 -g 10001 -m 700 /var/lib/quintet \
    && ln -s /opt/quintet/bin/quintet /usr/local/bin/quintet
COPY --from=build /opt/quintet /opt/quintet
# The class-data archive only makes starts quicker, so a build under emulation may go without it.
RUN cd /opt/quintet && chown 10001 lib \
    && { HOME=/tmp/prepare setpriv --reuid=10001 --regid=10001 --clear-groups bin/prepare || echo "No class-data archive."; } \
    && find lib -user 10001 -exec chown 0:0 {} + \
    && rm -rf /tmp/prepare /tmp/hsperfdata_*
COPY deploy/image/ /usr/local/bin/

# A file in the secrets folder gives the setting that it is named after.
ENV QUINTET_DATA=/var/lib/quintet \
    SPRING_CONFIG_IMPORT=optional:configtree:/etc/quintet/secrets/ \
    JAVA_OPTS=-XX:MaxRAMPercentage=60
USER 10001:10001
WORKDIR /var/lib/quintet
EXPOSE 1812/udp 1813/udp 2083 8080
HEALTHCHECK --interval=5s --timeout=5s --start-period=3m CMD ["quintet-ready"]
ENTRYPOINT ["quintet"]
CMD ["demo"]
