<configuration>
  <springProperty name="format" source="quintet.log.format" defaultValue="text"/>
  <include optional="true" resource="dev/quintet/service/log-${format}.xml"/>
  <root level="warn">
    <appender-ref ref="stderr"/>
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
