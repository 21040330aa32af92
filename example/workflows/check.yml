name: Check the workflows against their plans
on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ./actions/check # From another repository: OWNER/load-testplan/actions/check@REF
        with:
          workflows: example/workflows/*.yml # Leave it out to check all of .github/workflows and the local actions.
