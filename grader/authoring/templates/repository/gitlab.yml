check:
  image: python:3.12
  timeout: 20 minutes
  script:
    - python3 check.py --format junit
  artifacts:
    when: always
    expose_as: Report
    paths:
      - results/report.html
    reports:
      junit: results/junit.xml
