name: Deploy
on:
  workflow_dispatch:
    inputs:
      environment:
        type: choice
        options: [staging, production]

jobs:
  deploy:
    runs-on: ubuntu-latest
    environment: ${{ inputs.environment }}
    steps:
      - uses: actions/checkout@v5
      - uses: ./ # From another repository: OWNER/load-testplan@REF
        env:
          DATABASE_PASSWORD: ${{ secrets.DATABASE_PASSWORD }}
        with:
          files: example/environments
          profiles: ${{ inputs.environment }}
          interpolate: env, refs
          schema: example/environments/schema.yaml
          mask: '**.password'
          key_style: upper
          env_prefix: APP
          set_env: true
      - run: echo "Deploying $APP_REPLICAS replicas against $APP_DATABASE_ADDRESS"
