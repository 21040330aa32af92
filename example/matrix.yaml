timeout: 20

matrix:
  os: [ubuntu-latest, macos-latest]
  python: [3.9, 3.10, 3.13]
{{- if eq .Github.EventName "schedule" }}
  include:
    - {os: windows-latest, python: 3.13}
{{- end }}
