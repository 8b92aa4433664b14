# These files quote strangers. One odd README must not make push protection refuse every run's commit.
paths-ignore:
  - 'registry/**'
  - '**/marketplace.json'
  - gemini-extensions.json
