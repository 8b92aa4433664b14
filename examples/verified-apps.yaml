# The verified list for `npm start`. The other apps in examples/apps are listed as unverified.
apps:
  - namespace: acme
    name: expense-check
  - namespace: acme
    name: stock-alerts
