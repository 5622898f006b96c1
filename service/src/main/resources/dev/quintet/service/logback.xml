<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <springProperty name="format" source="quintet.log.format" defaultValue="text"/>
  <appender name="json" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="org.springframework.boot.logging.logback.StructuredLogEncoder">
      <format>logstash</format>
    </encoder>
  </appender>
  <appender name="text" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %msg%n</pattern>
    </encoder>
  </appender>
  <root level="warn">
    <appender-ref ref="${format}"/>
  </root>
  <logger name="dev.quintet" level="info"/>

  <!-- These report failures that Quintet puts into one line of its own. -->
  <logger name="org.springframework.boot.SpringApplication" level="off"/>
  <logger name="org.springframework.boot.diagnostics" level="off"/>
  <logger name="org.springframework.boot.web.server.servlet.context" level="error"/>
  <logger name="org.springframework.boot.tomcat" level="off"/>
  <logger name="org.springframework.boot.jdbc.health" level="error"/>
  <logger name="org.springframework.web" level="error"/>
  <logger name="org.apache.catalina.loader" level="error"/>
  <logger name="org.hibernate" level="error"/>
  <logger name="com.zaxxer.hikari" level="error"/>
  <logger name="org.flywaydb" level="error"/>
</configuration>
