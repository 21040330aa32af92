type: object
required: [replicas, database]
properties:
  replicas: {type: integer, minimum: 1}
  database:
    type: object
    required: [host, port, password]
    properties:
      port: {type: integer, maximum: 65535}
