name: Test matrix
on: push

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
      timeout: ${{ steps.plan.outputs.timeout }}
    steps:
      - uses: actions/checkout@v5
      - id: plan
        uses: ./ # From another repository: OWNER/load-testplan@REF
        with:
          files: example/matrix.yaml
          json_keys: matrix
          set_output: true

  test:
    needs: plan
    strategy:
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: ${{ fromJSON(needs.plan.outputs.timeout) }}
    steps:
      - run: echo "Testing with Python ${{ matrix.python }}"
