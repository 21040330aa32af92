# .Data is the merge of the files before this one.
target:
  url: https://{{ .Data.target.host }}:{{ .Data.target.port }}

report:
  title: '{{ title .Data.suite }} tests of {{ .Github.RefName | default "a local checkout" }}'
  files:
{{- range .Data.browsers }}
    - reports/{{ $.Data.suite }}-{{ . }}.xml
{{- end }}
