<!-- Nothing is logged unless DCDD_LOG names a level, such as INFO, except that "dcdd node" tells of its jobs. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %replace(%msg){'[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]', '?'}%n</pattern>
    </encoder>
  </appender>
  <logger name="org.dcdd" level="${DCDD_LOG:-${dcddLog:-OFF}}"/>
  <root level="${DCDD_LOG:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
