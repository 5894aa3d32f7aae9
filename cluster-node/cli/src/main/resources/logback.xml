<!-- Only Akka logs. It is silent unless DCDD_LOG names a level, such as INFO. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${DCDD_LOG:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
