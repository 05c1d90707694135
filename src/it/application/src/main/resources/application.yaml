spring:
  jpa:
    open-in-view: false
  profiles:
    group:
      demo: [dev, samples]
shop:
  points: true
logging:
  level:
    root: error
