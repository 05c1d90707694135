spring:
  datasource:
    url: jdbc:h2:tcp://localhost:${DB_PORT}/shop
    password: ${DB_PASSWORD}
shop:
  card:
    api-key: ${CARD_API_KEY}
