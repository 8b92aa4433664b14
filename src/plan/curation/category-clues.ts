/** Words are singular, and separated by spaces. Words that count only together are joined by hyphens. */
interface Clues {
  /** Repository topics that choose the category, besides its name. A new one moves apps that are listed. */
  topics: string;
  /** Words that name the category's subject. They count double. */
  subjects: string;
  /** Words that apps of other categories use too. */
  hints: string;
  japanese: string;
}

/** In order of precedence. `ai` comes last, since nearly every app could claim it. */
export const CLUES: Record<string, Clues> = {
  business: {
    topics: `accounting bookkeeping finance invoice invoicing expense payroll crm sales hr legal tax erp marketing`,
    subjects: `business accounting bookkeeping finance financial invoice invoicing expense payroll crm sales hr legal
      tax erp marketing seo advertising ad ecommerce e-commerce recruiting hiring investor investment investing
      banking fundraising procurement revenue prospecting go-to-market gtm customer-support real-estate trading
      salesforce hubspot`,
    hints: `customer company payment billing pricing campaign deal prospect commerce market startup stock
      equity fund inventory ledger budget vendor buyer`,
    japanese: '会計 経費 請求 給与 営業 売上 人事 法務 採用 在庫',
  },
  analytics: {
    topics: 'analysis dashboard metric kpi report reporting statistics data',
    subjects: `analytics dashboard kpi statistics statistical business-intelligence bi warehouse lakehouse etl dbt
      bigquery snowflake databricks tableau looker dataset visualization data-science data-engineering analyst`,
    hints: 'analysis metric report reporting data chart spark scraping forecast',
    japanese: '分析 集計 統計 可視化',
  },
  communication: {
    topics: 'slack email mail chat messaging notification discord translation',
    subjects: `communication slack email mail gmail messaging discord telegram whatsapp sms translation
      social-media inbox newsletter`,
    hints: 'chat message notification outlook zoom phone',
    japanese: '通知 メール チャット 翻訳',
  },
  security: {
    topics: '',
    subjects: `security cybersecurity appsec vulnerability pentest pentesting penetration owasp sast dast cve
      malware threat exploit exploitable forensics semgrep codeql yara burp burpsuite fuzzing fuzzer cryptography
      cryptographic side-channel authentication sso oauth`,
    hints: 'secret compliance attack auditor supply-chain',
    japanese: 'セキュリティ 脆弱性',
  },
  design: {
    topics: '',
    subjects: `figma ux design-system ui-design visual-design frontend-design graphic typography
      illustration wireframe mockup creativity animation image-generation video-generation`,
    hints: 'design designer ui video image art brand creative visual diagram',
    japanese: 'デザイン 動画',
  },
  development: {
    topics: 'developer devtools code coding git debug debugging testing lint ci deploy sdk',
    subjects: `development developer devtools coding programming software engineering codebase code-review
      pull-request git debug debugging debugger testing tdd lint linter linting refactor refactoring compiler ci
      deploy deployment devops sdk lsp language-server frontend backend fullstack database sql postgres postgresql
      mysql mongodb redis sqlite kubernetes docker terraform infrastructure serverless observability monitoring
      typescript javascript python java kotlin swift swiftui rust golang ruby rails php csharp c# c++ dotnet react vue
      angular svelte nextjs django laravel android ios macos xcode flutter graphql openapi`,
    hints: `code dev engineer test api cli github gitlab repository repo commit pr branch bug framework library
      architecture migration cloud aws azure gcp scaffold scaffolding build building implementation implement
      spec release package dependency schema log telemetry incident browser web terminal shell tooling changelog`,
    japanese: '開発 コード テスト 実装 デバッグ',
  },
  productivity: {
    topics: 'meeting note todo task calendar schedule document automation',
    subjects: `productivity meeting todo calendar notion obsidian jira asana trello confluence spreadsheet
      presentation slide project-management task-management knowledge-base note-taking pdf docx excel powerpoint
      google-drive dropbox`,
    hints: `note task schedule scheduling document automation research writing planning memory knowledge
      brainstorming summarize summary reminder collaboration office journal learning teaching transcript`,
    japanese: '議事録 会議 タスク 予定 文書 要約',
  },
  ai: {
    topics: 'llm gpt embedding rag machine-learning',
    subjects: `llm embedding rag machine-learning deep-learning ml fine-tuning prompt-engineering hugging-face
      huggingface multi-agent eval inference`,
    hints: 'ai gpt prompt model orchestration orchestrate subagent',
    japanese: '機械学習 人工知能',
  },
};
