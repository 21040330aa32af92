version: 2
updates:
  # Most packages are bundled, so these pull requests fail until dist/ is rebuilt. Grouping makes that one rebuild.
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: monthly
    groups:
      npm:
        update-types: [minor, patch]
    ignore:
      # The types stay at the oldest Node that the command supports.
      - dependency-name: '@types/node'
        update-types: ['version-update:semver-major']

  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
    groups:
      actions:
        patterns: ['*']
