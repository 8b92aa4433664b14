import { COMMIT, detail, registryFiles, statusRow } from '../site/registries.js';

const README = `<div align="center">
<img src="docs/logo.png" width="64" alt="Logo">
<h1>Expenses</h1>
<p>From a photo of a receipt to an approved report.</p>
</div>

[Set-up](#set-up) · [Policy](docs/policy.md)

> [!NOTE]
> Reports over the limit wait for a manager.

## Set-up

1. Install the app and give it \`LEDGER_KEY\`.
2. Press <kbd>Enter</kbd>.

| Workflow | What it does | Steps |
| --- | --- | --: |
| \`file-report\` | Reads receipts and drafts a report | 3 |
| \`month-end\` | Sends the approved reports to the ledger | 12 |

\`\`\`json
{ "receipt": "2026-04-09-taxi.jpg", "currency": "JPY", "amount": 4200, "category": "travel", "note": "To the airport and back" }
\`\`\`

<details><summary>Planned</summary>

- [x] Receipts
- [ ] Mileage

</details>
`;

const [first] = detail('acme/expenses').versions;

const expenses = detail('acme/expenses', {
  tier: 'verified',
  category: 'business',
  description: {
    'ja-JP': '領収書から経費精算書を作成します。',
    'en-US': 'Turns receipts into expense reports.',
  },
  readme: { en: README, ja: '# 経費精算\n\n領収書の写真から、承認済みの精算書まで。' },
  screenshots: ['https://images.example/report.png'],
  versions: [
    first,
    {
      ...first,
      version: 'v1.1.0',
      releaseDate: '2026-06-02',
      changelog: '### Added\n\n- Reads receipts in any currency.\n- A month-end workflow.',
      resources: { stfs: 3, files: 1, effects: 1, workflows: 2 },
      capabilities: { hosts: ['api.ledger.example'], images: ['ghcr.io/acme/ocr:2.1'], env: ['LEDGER_KEY'] },
    },
  ],
});

export const LONG_ID = `${'long-namespace-'.repeat(6)}x/${'unbroken'.repeat(12)}`;

const CATEGORIES = ['ai', 'communication', 'development', 'productivity'];

const finding = (severity, rule, message, place) => ({ rule, severity, ...place, message });

/** 64 apps: more than two pages of cards. */
export const APP_REGISTRY = registryFiles(
  [
    expenses,
    detail('acme/sales', { tier: 'verified', category: 'analytics', description: 'Charts the pipeline.' }),
    detail('kaigi/minutes', {
      category: 'productivity',
      description:
        '会議のメモから議事録を作成し、決定事項とタスクを担当者ごとに整理して、チームに共有します。',
      readme: '# 議事録アシスタント\n\n会議のメモを貼り付けると、**決定事項**とタスクを整理します。',
    }),
    detail(LONG_ID, {
      description: `${'Unbroken'.repeat(12)} ${'and then many words '.repeat(5)}`,
      readme: `# ${'Unbroken'.repeat(20)}`,
      latest: { version: `v1.0.0-${'candidate.'.repeat(7)}1` },
    }),
    ...Array.from({ length: 60 }, (_, i) =>
      detail(`tools/helper-${i + 10}`, { category: CATEGORIES[i % 4] }),
    ),
  ],
  {
    status: [
      statusRow(
        'acme/payroll',
        'rejected',
        finding('error', 'schema', '`version` is "1.0". Write it as `v1.0.0`.', {
          file: 'template.yaml',
          line: 3,
        }),
        finding('warning', 'readme-missing', 'There is no README.md. Add one at the root.'),
      ),
      statusRow(
        'kaigi/minutes',
        'stale',
        finding('error', 'yaml-syntax', 'A quote is never closed. Close it.'),
      ),
    ],
  },
);

export const INSTALL = ['claude plugin marketplace add acme/plugins', 'claude plugin install review@plugins'];

const READ = {
  hosts: [],
  hooks: ['PostToolUse: ${CLAUDE_PLUGIN_ROOT}/scripts/format.sh'],
  servers: ['docs'],
  unread: [],
};

export const PLUGIN_REGISTRY = registryFiles(
  [
    detail('acme/review', {
      tier: 'verified',
      category: 'development',
      description: 'Reviews a branch before you open the pull request.',
      displayName: 'Branch Review',
      author: 'Acme tools',
      license: 'MIT',
      homepage: 'https://review.example',
      keywords: ['critique', 'diff'],
      components: { skills: Array.from({ length: 20 }, (_, i) => `check-${i}`), agents: ['critic'] },
      stars: 12,
      tools: ['claude-code', 'codex', 'copilot', 'cursor', 'gemini'],
      install: {
        'claude-code': INSTALL,
        gemini: [`gemini extensions install https://github.com/acme/review --ref ${COMMIT}`],
      },
      versions: [
        { ...first, version: '0.9.0' },
        { ...first, version: '1.0.0', capabilities: READ },
        {
          ...first,
          version: '1.1.0',
          resources: { skills: 20, agents: 1, hooks: 1 },
          capabilities: { ...READ, packages: ['npm:prettier@3.0.0'], unread: ['bin/lint'] },
        },
      ],
    }),
    detail('acme/notes', { tools: ['codex'], stars: 3, latest: { releaseDate: '2026-05-01' } }),
    detail('zeta/atlas', { tools: ['codex'], stars: 4500 }),
  ],
  {
    lock: { ecosystem: 'agent-plugins', topics: ['acme-plugin'], owners: ['acme', 'zeta'], private: true },
    status: [
      statusRow('acme/review', 'listed', finding('warning', 'yanked', 'The operator has yanked 1.2.0.')),
    ],
  },
);
