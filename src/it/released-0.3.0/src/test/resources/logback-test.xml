<configuration>
  <!-- The audit starts contexts that may fail, and reports that itself. -->
  <root level="OFF"/>
</configuration>
