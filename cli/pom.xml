<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quintet</groupId>
    <artifactId>quintet</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quintet-cli</artifactId>
  <description>The quintet command and its distribution</description>

  <dependencies>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-server</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-hlr-sim</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-peer-sim</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>dev.quintet</groupId>
      <artifactId>quintet-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptors>
            <descriptor>src/dist/assembly.xml</descriptor>
          </descriptors>
          <finalName>quintet-${project.version}</finalName>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
        </configuration>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
