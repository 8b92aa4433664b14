import type { Localised } from '../../registry/formats.ts';
import { CLUES } from './category-clues.ts';

/** What a plugin says of the tool that it runs in, which tells nothing of what it is for. */
const HOST_TOOL =
  /\b(?:claude|vs)[ -]code\b|\bgithub[ -]copilot\b|\b(?:gemini|codex|copilot)[ -]cli\b|\b(?:ai[ -])?coding[ -](?:agent|assistant|tool)s?\b|\bai[ -](?:agent|assistant|assisted|powered|driven)s?\b/g;

const pluralOf = (word: string) => (/[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`);

const wordsOf = (list: string) => list.match(/\S+/g) ?? [];

const inBothNumbers = (list: string) => wordsOf(list).flatMap((word) => [word, pluralOf(word)]);

const CATEGORIES = Object.entries(CLUES).map(([name, { topics, subjects, hints, japanese }]) => ({
  name,
  topics: new Set(inBothNumbers(topics)),
  weights: new Map([
    ...inBothNumbers(hints).map((word) => [word, 1] as const),
    ...inBothNumbers(subjects).map((word) => [word, 2] as const),
  ]),
  // Japanese has no spaces to split at.
  phrases: wordsOf(japanese),
}));

export function categoryOfTopics(topics: string[]): string | undefined {
  const named = CATEGORIES.find(({ name }) => topics.includes(name));
  return (named ?? CATEGORIES.find((category) => topics.some((topic) => category.topics.has(topic))))?.name;
}

/** Each word, and each run of two or three, once: repeating a word wins nothing. */
function termsOf(text: string): Set<string> {
  const words =
    text
      .toLowerCase()
      .replace(HOST_TOOL, ' ')
      .match(/[a-z]+(?:#|\+\+)?/g) ?? [];
  return new Set(words.flatMap((_, i) => [1, 2, 3].map((length) => words.slice(i, i + length).join('-'))));
}

/** The category that the texts give most evidence for. Of equals, the one that takes precedence. */
function likeliest(texts: [text: string, weight: number][]): string | undefined {
  const fields = texts.map(([text, weight]) => ({ text, weight, terms: termsOf(text) }));
  let best: { name?: string; score: number } = { score: 0 };
  for (const { name, weights, phrases } of CATEGORIES) {
    let score = 0;
    for (const { text, weight, terms } of fields) {
      for (const term of terms) score += weight * (weights.get(term) ?? 0);
      score += weight * 2 * phrases.filter((phrase) => text.includes(phrase)).length;
    }
    if (score > best.score) best = { name, score };
  }
  return best.name;
}

export function categoryOfWords(name: string, description: Localised, keywords: string[] = []): string {
  const descriptions = typeof description === 'string' ? [description] : Object.values(description);
  return (
    likeliest([
      [name, 2],
      [descriptions.join(' '), 1],
      [keywords.join(' '), 1],
    ]) ?? 'other'
  );
}

/** The category that an author's own label for one, such as "Developer Tools", stands for. */
export const categoryOfDeclared = (text: string): string | undefined => likeliest([[text, 1]]);
