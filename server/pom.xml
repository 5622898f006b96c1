<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quintet</groupId>
    <artifactId>quintet</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quintet-server</artifactId>
  <description>The RADIUS server</description>

  <dependencies>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-service</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-wire</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-testkit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../db/migrations/aaa</directory>
        <targetPath>db/migrations/aaa</targetPath>
      </resource>
    </resources>
  </build>
</project>
