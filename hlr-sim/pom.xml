<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quintet</groupId>
    <artifactId>quintet</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quintet-hlr-sim</artifactId>
  <description>The simulated HLR</description>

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
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-classes-kqueue</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-kqueue</artifactId>
      <classifier>osx-x86_64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport-native-kqueue</artifactId>
      <classifier>osx-aarch_64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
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
        <directory>../db/migrations/hlr</directory>
        <targetPath>db/migrations/hlr</targetPath>
      </resource>
    </resources>
  </build>
</project>
