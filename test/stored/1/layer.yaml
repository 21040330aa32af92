defaults:
  tags: !append [c]
url: https://{{ .Data.name }}.example.com/{{ .Data.python }}
title: {{ printf "%s: %s" .Data.name "it's #1" }}
copy: {{ toYaml .Data.empty | nindent 2 }}
