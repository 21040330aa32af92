name: Nightly tests
on:
  schedule:
    - cron: 0 3 * * *

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - id: plan
        uses: ./ # From another repository: OWNER/load-testplan@REF
        with:
          files: example/plan/base.yaml, example/plan/nightly.yaml, example/plan/report.yaml
          set_output: true
          set_env: true
          set_print: true
      - name: ${{ steps.plan.outputs.report_title }}
        if: steps.plan.outputs.suite == 'full'
        run: echo "Testing $target_url with Python $python and up to $retries retries"
