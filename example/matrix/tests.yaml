# Every combination that the project supports.
timeout: 20

matrix:
  os: [ubuntu-latest, macos-latest, windows-latest]
  python: [3.10, 3.11, 3.12, 3.13]
  database: [postgres, mysql, sqlite]
  dependencies: [lowest, newest]
  exclude:
    - {os: windows-latest, database: mysql}
  include:
    - {os: ubuntu-latest, python: 3.13, database: postgres, dependencies: newest, coverage: true}
