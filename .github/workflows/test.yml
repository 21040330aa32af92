name: Test
on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/setup-go@v6 # To build actionlint.
        with:
          go-version: stable
          cache: false
      - run: bash .ci/run

  plans:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2 # For actions/diff: the merge commit and its parents.
      - uses: ./actions/check
        with:
          workflows: .github/workflows/*.yml, example/workflows/*.yml
      - if: github.event_name == 'pull_request'
        uses: ./actions/diff
        with:
          files: example/plan/*.yaml

  platforms:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      # Before anything is installed, so that the committed dist/ is what runs.
      - id: plan
        uses: ./
        with:
          files: example/plan/*.yaml
          set_output: true
          set_env: true
          set_print: true
          summary: true
      - name: Check what the Action wrote
        shell: bash
        env:
          BROWSERS_OUTPUT: ${{ steps.plan.outputs.browsers }}
        run: |
          test "$BROWSERS_OUTPUT" = $'firefox\nwebkit\nchromium'
          test "$(printenv python || printenv PYTHON)" = 3.10
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci
      - run: npm test
      - run: npm run test:limits
