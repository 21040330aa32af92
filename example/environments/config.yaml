replicas: 1
database:
  host: localhost
  port: 5432
  password: "${DATABASE_PASSWORD:-local-password}"
  address: $(database.host):$(database.port)
