school:
  password: hunter22
 motto: [
