name: Release
on:
  push:
    tags: ['v[0-9]+.[0-9]+.[0-9]+*']

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: npm ci
      - run: npm run build
      - name: Check the tag against the version, and dist/ against the build
        run: node scripts/release.mjs verify "$GITHUB_REF_NAME"

  # A job of its own, so that no npm package runs with a token that can write.
  move-major-tag:
    needs: verify
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - run: node scripts/release.mjs move-major-tag "$GITHUB_REF_NAME"
