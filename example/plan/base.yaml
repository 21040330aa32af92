# What every run has in common.
suite: smoke
retries: 2
python: 3.10

target:
  host: shop.test.example.com
  port: 8443
  tls:
    verify: true

browsers:
  - firefox
  - webkit
