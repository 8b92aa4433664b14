name: receipt-reader
namespace: northwind
version: v0.3.0
description:
  en-US: Reads the shop, date and total from a photo of a receipt, using an AI vision model.
  ja-JP: レシートの写真から、店名・日付・合計金額をAIで読み取ります。

template_prompt: |
  When the user uploads a receipt, call read-receipt with the file's id.
  Show the shop, date and total, and have the user check them before you record anything.

stfs:
  - name: read-receipt
    runtime: docker
    description: Extracts the shop, date and total from an image of a receipt.
    image: registry.example.com/northwind/receipt-reader:0.3.0
    command: [python3, read_receipt.py]
    env:
      VISION_API_KEY: YOUR_API_KEY
      RECEIPT_LANGUAGES: ja,en
    input_schema:
      type: object
      required: [file_id]
      properties:
        file_id: { type: string }
    output_schema:
      type: object
      required: [total]
      properties:
        shop: { type: string }
        date: { type: string }
        total: { type: number }
