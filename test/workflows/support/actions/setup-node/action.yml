name: Set up Node
description: Stands in for actions/setup-node, which would download Node. Jobs keep the Node that runs the tests.
inputs:
  node-version:
    description: Ignored.
runs:
  using: composite
  steps:
    - shell: sh
      run: node --version
