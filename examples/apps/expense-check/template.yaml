name: expense-check
namespace: acme
version: v1.1.0
description:
  en-US: Checks expense claims against your spending limits before they go to accounting.
  ja-JP: 経費申請を経理に回す前に、社内の上限額と照合します。

template_prompt: |
  You help employees prepare expense claims.

  - Read the limits from the spending-limits file, and pass them to check-claim with the claim's lines.
  - For each line that fails, say which limit it breaks and by how much.
  - Never change an amount without asking the employee.
  - Answer in the language of the question.

stfs:
  - name: check-claim
    runtime: js
    description: Totals a claim, and lists the lines that are over a limit or lack a receipt.
    source: stfs/check-claim.js
    input_schema:
      type: object
      required: [lines, limits]
      properties:
        lines:
          type: array
          items:
            type: object
            required: [category, amount]
            properties:
              category: { type: string }
              amount: { type: number }
              has_receipt: { type: boolean }
        limits:
          type: array
          description: The rows of the spending-limits file.

files:
  - name: spending-limits
    description: For each category, the most that one line may claim and the amount that needs a receipt, in yen.
    path: files/spending-limits.csv
