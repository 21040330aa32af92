# The nightly run: more tests, against staging.
suite: full
target:
  host: shop.staging.example.com
browsers: !append
  - chromium
