name: Test matrix
on:
  pull_request:
  schedule:
    - cron: 0 3 * * *

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
      count: ${{ steps.plan.outputs.matrix_count }}
      timeout: ${{ steps.plan.outputs.timeout }}
    steps:
      - uses: actions/checkout@v5
      - id: plan
        uses: ./ # From another repository: OWNER/load-testplan@REF
        with:
          files: example/matrix/tests.yaml
          profiles: ${{ github.event_name == 'pull_request' && 'pull-request' || 'default' }}
          matrix: matrix
          set_output: true
          summary: true

  test:
    needs: plan
    if: needs.plan.outputs.count != '0'
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: ${{ fromJSON(needs.plan.outputs.timeout) }}
    steps:
      - run: echo "Testing Python ${{ matrix.python }} on ${{ matrix.database }}, ${{ matrix.dependencies }} dependencies"
      - if: matrix.coverage
        run: echo "Measuring coverage"
