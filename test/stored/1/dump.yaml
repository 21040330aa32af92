name: shop
python: 3.10
zip: 01234
big: 12345678901234567890
date: "2024-01-02"
answer: "no"
nothing: null
empty:
  list: []
  map: {}
  text: ""
braces: "\u007b{ kept }} ##\u005bx]"
script: |
  echo "a: 1" # not a comment
  echo Zoë
"80": http
defaults:
  retries: 2
  tags:
    - a
    - b
    - c
services:
  - retries: 2
    tags:
      - a
      - b
    id: web
  - id: db
    ports:
      - - 5432
        - 5433
url: https://shop.example.com/3.10
title: "shop: it's #1"
copy:
  list: []
  map: {}
  text: ""
