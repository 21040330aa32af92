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
      # From another repository, check OWNER/load-testplan out into a folder too, and run its dist/cli.cjs.
      - name: Show the difference in the summary
        run: |
          changes=$(node dist/cli.cjs diff HEAD^1 --profiles pull-request example/matrix/tests.yaml)
          printf '### Changes to the test plan\n\n```diff\n%s\n```\n' "${changes:-None.}" >> "$GITHUB_STEP_SUMMARY"
