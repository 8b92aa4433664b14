import type { Localised } from '../../registry/formats.ts';

/** In order of precedence. `ai` comes last, since nearly every app could claim it. */
const CLUES = {
  business: [
    'business accounting bookkeeping finance invoice invoicing expense payroll crm sales hr legal tax erp marketing',
    '会計 経費 請求 給与 営業 売上 人事',
  ],
  analytics: ['analytics analysis dashboard metric kpi report reporting statistics data', '分析 集計 統計'],
  communication: [
    'communication slack email mail chat messaging notification discord translation',
    '通知 メール チャット 翻訳',
  ],
  development: [
    'development developer devtools code coding git debug debugging testing lint ci deploy sdk',
    '開発 コード テスト',
  ],
  productivity: [
    'productivity meeting note todo task calendar schedule document automation',
    '議事録 会議 タスク 予定',
  ],
  ai: ['ai llm gpt embedding rag machine-learning', '機械学習 人工知能'],
} as const;

const CATEGORIES = Object.entries(CLUES).map(([name, [english, japanese]]) => ({
  name,
  words: new Set(english.split(' ').flatMap((word) => [word, `${word}s`])),
  // Japanese has no spaces to split at.
  phrases: japanese.split(' '),
}));

export function categoryOfTopics(topics: string[]): string | undefined {
  const named = CATEGORIES.find(({ name }) => topics.includes(name));
  return (named ?? CATEGORIES.find(({ words }) => topics.some((topic) => words.has(topic))))?.name;
}

export function categoryOfWords(name: string, description: Localised): string {
  const text = [name, ...(typeof description === 'string' ? [description] : Object.values(description))].join(
    ' ',
  );
  const tokens = text.toLowerCase().split(/[^a-z]+/);
  let best = { name: 'other', score: 0 };
  for (const { name, words, phrases } of CATEGORIES) {
    const score =
      tokens.filter((token) => words.has(token)).length +
      phrases.filter((part) => text.includes(part)).length;
    if (score > best.score) best = { name, score };
  }
  return best.name;
}

/** The category that an author's own label for one, such as "Developer Tools", stands for. */
export function categoryOfDeclared(text: string): string | undefined {
  const category = categoryOfWords('', text);
  return category === 'other' ? undefined : category;
}
