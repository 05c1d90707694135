school:
  motto: from yaml
  head-teacher: Ünal
---
spring.config.activate.on-profile: night
school.motto: by night
