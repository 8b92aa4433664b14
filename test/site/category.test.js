import { expect, test } from 'vitest';
import { categoryOfDeclared, categoryOfTopics, categoryOfWords } from '../../src/plan/curation/category.ts';

test.each([
  ['tuner', 'Finds slow PostgreSQL queries.', [], 'development'],
  ['tray', 'Patterns for C# programs.', [], 'development'],
  ['sweep', 'Finds vulnerabilities in your code.', [], 'security'],
  ['boards', 'Secure access to your boards, with an audit trail.', [], 'other'],
  ['helper', 'Does it for you.', ['figma'], 'design'],
  ['invoice-mailer', 'Sends each one by email.', [], 'business'],
  ['pulse', 'A dashboard. Chat, chat and chat again.', [], 'analytics'],
  ['minutes', { ja: '会議の議事録を作成します。' }, [], 'productivity'],
  ['jokes', 'AI-powered jokes for Claude Code and any coding agent.', [], 'other'],
  ['constructor', 'toString', ['__proto__'], 'other'],
])('%s, %j, %j is in %s', (name, description, keywords, category) =>
  expect(categoryOfWords(name, description, keywords)).toBe(category),
);

test.each([
  ['Developer Tools', 'development'],
  ['Data & Analytics', 'analytics'],
  ['Finance', 'business'],
  ['AI', 'ai'],
  ['utilities', undefined],
])('the declared category %j is %s', (declared, category) =>
  expect(categoryOfDeclared(declared)).toBe(category),
);

test.each([
  [['invoices', 'analytics'], 'analytics'],
  [['llm', 'invoices'], 'business'],
  [['security'], 'security'],
  // What an app is written in says nothing of what it is for.
  [['typescript', 'docker', 'claude-code-plugin'], undefined],
])('the topics %j choose %s', (topics, category) => expect(categoryOfTopics(topics)).toBe(category));
