name: business-days
namespace: northwind
version: v1.0.0
description:
  ja-JP: 土日と会社の休業日を除いて、納期や締め切りを営業日で計算します。
  en-US: Schedules deadlines in working days, leaving out weekends and company holidays.

template_prompt: |
  「5営業日後」のような日付を聞かれたら、暗算せずに add-business-days を呼び出してください。
  休業日は closed-days ファイルから読み取り、closed に渡してください。

stfs:
  - name: add-business-days
    runtime: js
    description: 開始日から指定した営業日数だけ後の日付を返します。
    source: stfs/add-business-days.js
    input_schema:
      type: object
      required: [start, days]
      properties:
        start: { type: string, format: date }
        days: { type: integer, minimum: 0, maximum: 1000 }
        closed: { type: array, items: { type: string, format: date } }

files:
  - name: closed-days
    description: 会社の休業日の一覧です。
    path: files/closed-days.json
