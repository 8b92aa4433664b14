import { plural } from '../../../support/words.ts';
import type { Finding, Place } from '../../../findings/finding.ts';
import { findHidden } from '../../../scan/hidden.ts';
import { quote } from '../../../findings/quote.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { RESOURCE_LISTS, type Field } from '../read/field.ts';
import { ADVISED_PROMPT_LENGTH } from '../limits.ts';
import { d6eFinding } from '../rules.ts';
import { risksIn } from '../../../scan/risky-wording.ts';

/** The place of some words within a long text, or the text's own place if they are escaped or wrapped. */
function placeOfWords({ place }: Field, words: string, source: string): Place {
  const lines = source.split('\n');
  const index = lines.findIndex((line, i) => i >= place.line - 1 && line.includes(words));
  return index < 0 ? place : { ...place, line: index + 1, column: (lines[index]?.indexOf(words) ?? 0) + 1 };
}

/** One word that ends as a text file's name does. Japanese has no spaces, so its punctuation rules a path out. */
const FILE_NAME = /^[^\s、。：「」]{1,300}\.(?:md|markdown|txt|prompt)$/i;

export function* promptThatIsPath(manifest: Field): Generator<Finding> {
  const prompt = manifest.get('template_prompt');
  if (!FILE_NAME.test(prompt.text.trim())) return;
  yield d6eFinding(
    'prompt-is-path',
    prompt.place,
    `The agent gets ${quote(prompt.text.trim())} as its whole prompt, since no file is read for it.`,
    'Write "template_prompt: |", and the text itself on indented lines below.',
  );
}

export function* riskyPrompt(manifest: Field, source: string): Generator<Finding> {
  const prompt = manifest.get('template_prompt');
  const length = prompt.text.length > ADVISED_PROMPT_LENGTH ? Array.from(prompt.text).length : 0;
  if (length > ADVISED_PROMPT_LENGTH) {
    yield d6eFinding(
      'prompt-long',
      prompt.place,
      `The prompt has ${plural(length, 'character')}, and is sent with every conversation.`,
      `Keep it under ${plural(ADVISED_PROMPT_LENGTH, 'character')}, and move reference material to a file.`,
    );
  }
  for (const { what, fix, words } of risksIn(prompt.text)) {
    yield d6eFinding(
      'prompt-risky',
      placeOfWords(prompt, words, source),
      `The prompt seems to tell the agent to ${what}.`,
      fix,
    );
  }
}

/** The agent reads the descriptions of an app's resources as well as its prompt. */
export function* hiddenText(manifest: Field, source: string): Generator<Finding> {
  const description = manifest.get('description');
  const texts = [
    manifest.get('template_prompt'),
    description,
    ...description.keys.map((locale) => description.get(locale)),
    ...RESOURCE_LISTS.flatMap((list) => manifest.get(list).items.map((item) => item.get('description'))),
  ];
  for (const field of texts) {
    const hidden = findHidden(field.text);
    const [first] = hidden;
    if (!first) continue;
    const character = String.fromCodePoint(field.text.codePointAt(first.index) ?? 0);
    yield commonFinding(
      'hidden-text',
      placeOfWords(field, character, source),
      `This text holds ${plural(hidden.length, 'character')} that a reader cannot see, starting with ${first.code}.`,
      'Delete every such character, or type the text again.',
    );
  }
}
