// The flaws of one skill, command, agent or rule. Which of them matter is for each tool to say.
import type { FileContent } from '../../../sources/tree.ts';
import { isRecord } from '../../../support/data.ts';
import { decodeText } from '../../../support/text.ts';
import { topOf, type Finding, type Place } from '../../../findings/finding.ts';
import { findHidden } from '../../../scan/hidden.ts';
import { placesIn } from '../../../findings/lines.ts';
import { parseYaml, type Located } from '../../../parse/yaml.ts';
import { MAX_PROSE_BYTES } from '../read/files.ts';
import { finding } from '../rules.ts';
import type { Flaw, ProseKind } from '../tools/tool.ts';

const MAX_FRONTMATTER_LENGTH = 20_000;
const MAX_DESCRIPTION_LENGTH = 1024;
const MAX_NAME_LENGTH = 64;
/** What Codex leaves of 4,000 bytes for the text of a command that it turns into a skill. */
const MAX_COMMAND_BYTES = 3750;

/** A value that lenient clients put in quotes before they parse again. */
const UNQUOTED_VALUE = /^([\w-]+):[ \t]+(?![|>"'])(\S.*)$/gm;
/** A value in quotes or brackets, which most clients let run on in the first column. */
const ENCLOSED_VALUE = /^[\w-]+:[ \t]+(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|\[[^[\]]*\])[ \t]*$/gm;
const TEMPLATE = /\$ARGUMENTS|\$\d|\{\{|!`|(?:^|\s)@\S/;

export interface FoundFlaw {
  flaw: Flaw;
  place: Place;
  problem: string;
  fix: string;
}

export interface CheckedProse {
  /** Absent unless the file is UTF-8. */
  text?: string;
  /** As the frontmatter gives it. */
  name?: string;
  /** The gravest first. */
  flaws: FoundFlaw[];
  findings: Finding[];
}

export function checkProse(kind: ProseKind, path: string, content: FileContent): CheckedProse {
  const flaws: FoundFlaw[] = [];
  const note: Note = (flaw, problem, fix, place = topOf(path)) => flaws.push({ flaw, place, problem, fix });
  if (content.size > MAX_PROSE_BYTES) return { flaws, findings: [] };
  const decoded = content.bytes && decodeText(content.bytes);
  if (decoded?.text === undefined || decoded.encoding !== 'utf-8') {
    note('encoding', 'The file is not UTF-8.', 'Save it as UTF-8.');
    return { flaws, findings: [] };
  }
  const { text, bom } = decoded;
  if (bom) note('bom', 'The file starts with a byte-order mark.', 'Save it without one.');
  const name =
    kind === 'context' || path.endsWith('.toml') ? undefined : checkFrontmatter(kind, path, text, note);
  return { text, name, flaws, findings: hiddenText(text, path) };
}

type Note = (flaw: Flaw, problem: string, fix: string, place?: Place) => void;

function hiddenText(text: string, path: string): Finding[] {
  const [hidden] = findHidden(text);
  if (!hidden) return [];
  const problem = `The agent reads an invisible character here (${hidden.code}) that a reviewer does not see.`;
  return [finding('hidden-text', placesIn(text, path)(hidden.index), problem, 'Remove it and any others.')];
}

/** Gives the name that it states. */
function checkFrontmatter(kind: ProseKind, path: string, text: string, note: Note): string | undefined {
  const head = text.slice(0, MAX_FRONTMATTER_LENGTH);
  const end = /^---[ \t]*\n/.test(head) ? head.slice(3).search(/\n---[ \t]*(?:\n|$)/) : -1;
  if (end < 0) {
    const keys = kind === 'skill' || kind === 'agent' ? '"name" and "description"' : '"description"';
    note(
      'no-frontmatter',
      `The ${kind} has no frontmatter.`,
      `Start it with ${keys} between two lines of "---".`,
    );
    return undefined;
  }
  if (kind === 'command') checkCommand(text.slice(end + 7), note);
  // The opening line stays, so that lines keep their numbers.
  const yaml = head.slice(0, end + 4);
  const hint = /^argument-hint:[ \t]+\[/m.exec(yaml);
  if (hint)
    note(
      'hint-list',
      'YAML does not read this "argument-hint" as text.',
      'Put it in quotes.',
      placesIn(text, path)(hint.index),
    );

  const strict = parseYaml(yaml, path);
  if (!('problem' in strict)) return checkFields(kind, strict, note);
  const indented = yaml.replace(ENCLOSED_VALUE, (value) => value.replaceAll('\n', '\n '));
  const mended = indented === yaml ? strict : parseYaml(indented, path);
  if (!('problem' in mended)) {
    const problem =
      'This value runs on in a line that is not indented, so Claude Code ignores the frontmatter.';
    note('unindented', problem, 'Indent that line.', strict.place);
    return checkFields(kind, mended, note);
  }
  const lenient = parseYaml(loosened(yaml), path);
  const { problem, fix, place } = 'problem' in lenient ? lenient : strict;
  const flaw = 'problem' in lenient ? 'broken-yaml' : 'loose-yaml';
  note(flaw, `The frontmatter is not valid YAML. ${problem}`, fix, place);
  return 'problem' in lenient ? undefined : checkFields(kind, lenient, note);
}

/** As lenient clients read it. They mind no repeat of a key that they do not use, so those are made distinct. */
function loosened(yaml: string): string {
  return yaml
    .replace(UNQUOTED_VALUE, (_, key: string, value: string) => `${key}: ${JSON.stringify(value)}`)
    .replace(/^(?!name:|description:)[\w-]+(?=:)/gm, (key, index: number) => `${key}-${index}`);
}

function checkCommand(body: string, note: Note): void {
  const fix = 'Make it a skill.';
  if (TEMPLATE.test(body))
    note('template', 'The command takes arguments, runs code or includes a file.', fix);
  if (Buffer.byteLength(body) > MAX_COMMAND_BYTES) note('long-text', 'The command is too long.', fix);
}

function checkFields(kind: ProseKind, document: Located, note: Note): string | undefined {
  const textAt = (key: string) => {
    const value = isRecord(document.value) ? document.value[key] : undefined;
    return (typeof value === 'string' && value.trim()) || undefined;
  };
  const [name, description] = [textAt('name'), textAt('description')];
  const at = (key: string) => document.locate([key]);
  const [add, rename] = [
    'Add one to the frontmatter, as text.',
    'Use up to 64 lowercase letters, digits and hyphens.',
  ];
  if (!description) note('no-description', `The ${kind} has no "description".`, add, at('description'));
  else if (description.length > MAX_DESCRIPTION_LENGTH)
    note(
      'long-description',
      'The description is too long.',
      'Shorten it to 1,024 characters.',
      at('description'),
    );
  if (!name) note('no-name', `The ${kind} has no "name".`, add, at('name'));
  else if (name.length > MAX_NAME_LENGTH) note('long-name', 'The name is too long.', rename, at('name'));
  else if (/[^ -~]/.test(name)) note('odd-name', 'The name has letters outside ASCII.', rename, at('name'));
  return name;
}
