replicas: 6
database:
  host: db.example.com
  password: "${DATABASE_PASSWORD:?production has no default password}"
