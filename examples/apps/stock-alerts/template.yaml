name: stock-alerts
namespace: acme
version: v2.0.1
description: Finds the products that will sell out before their next delivery, and notifies the buying team in chat.

template_prompt: |
  You help buyers keep products in stock.
  When asked what is running low, run the low-stock-report workflow and list the most urgent products first.
  The workflow posts to the team's chat, so ask before you run it.

stfs:
  - name: find-shortages
    runtime: js
    description: Lists the products whose stock lasts fewer days than a delivery takes.
    source: stfs/find-shortages.js

effects:
  - name: post-to-chat
    description: Posts a message to the buying team's channel.
    url: https://chat.example.com/hooks/buying
    method: POST
    header_mappings:
      Content-Type: application/json
    body_mappings:
      text: $.message

workflows:
  - name: low-stock-report
    description: Loads stock levels, finds shortages and posts them.
    input_steps:
      - name: stock
        source:
          type: Fetch
          url: https://warehouse.example.com/api/stock
          method: GET
          timeout_secs: 20
    stf_steps:
      - stf_name: find-shortages
        input_mappings:
          - source: { type: Variable, value: $sources.stock.products }
            target: products
          - source: { type: Const, value: 2 }
            target: margin_days
    effect_steps:
      - effect_name: post-to-chat
        input_mappings:
          - source: { type: Variable, value: '$steps[0].message' }
            target: message
