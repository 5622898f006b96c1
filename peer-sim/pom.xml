<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quintet</groupId>
    <artifactId>quintet</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quintet-peer-sim</artifactId>
  <description>A NAS and a supplicant, with the terminal side of the card</description>

  <dependencies>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-card</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-wire</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
  </dependencies>
</project>
