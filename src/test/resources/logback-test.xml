<configuration>
  <!-- Many tests start contexts that are meant to fail. -->
  <root level="OFF"/>
</configuration>
