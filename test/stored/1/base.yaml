name: shop
python: 3.10
zip: 01234
big: 12345678901234567890
date: 2024-01-02
answer: "no"
nothing:
empty: {list: [], map: {}, text: ""}
braces: '{{ "{{" }} kept }} ##[x]'
script: |
  echo "a: 1" # not a comment
  echo Zoë
80: http
defaults: &defaults {retries: 2, tags: [a, b]}
services:
  - {<<: *defaults, id: web}
  - {id: db, ports: [[5432, 5433]]}
