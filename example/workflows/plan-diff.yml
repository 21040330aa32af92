name: What changes in the plan
on:
  pull_request:
    paths: [example/matrix/**]

permissions:
  contents: read

jobs:
  diff:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2 # The merge commit and its parents. The first of them is the base branch.
      - id: diff
        uses: ./actions/diff # From another repository: OWNER/load-testplan/actions/diff@REF
        with:
          files: example/matrix/tests.yaml
          profiles: pull-request
      - if: steps.diff.outputs.changed == 'true'
        run: echo "The test plan changes. The summary of this run shows how."
