import { splitPath, type FileContent } from '../../../sources/tree.ts';
import { isRecord } from '../../../support/data.ts';
import { decodeText } from '../../../support/text.ts';
import { topOf, type Finding } from '../../../findings/finding.ts';
import { findHidden } from '../../../scan/hidden.ts';
import { placesIn } from '../../../findings/lines.ts';
import { quote } from '../../../findings/quote.ts';
import { parseYaml, type Located } from '../../../parse/yaml.ts';
import { MAX_PROSE_BYTES } from '../read/files.ts';
import { finding } from '../rules.ts';
import type { ProseKind } from '../tools/tool.ts';

const MAX_FRONTMATTER_LENGTH = 20_000;
const MAX_DESCRIPTION_LENGTH = 1024;
const SKILL_NAME = /^(?=.{1,64}$)[a-z\d]+(?:-[a-z\d]+)*$/;

/** The tools' own examples leave these unquoted, although YAML takes `*` and `[` for syntax. */
const FREE_TEXT_LINE = /^(globs|argument-hint):[ \t]+[*[<].*$/gm;

export interface CheckedProse {
  /** Absent unless the file is UTF-8. */
  text?: string;
  /** As the frontmatter gives it. */
  name?: string;
  findings: Finding[];
}

/** Clients load nearly anything here, so nothing is an error. */
export function checkProse(kind: ProseKind, path: string, content: FileContent): CheckedProse {
  const warn = (problem: string, fix: string) => finding('frontmatter', topOf(path), problem, fix);
  if (content.size > MAX_PROSE_BYTES) return { findings: [] };
  const decoded = content.bytes?.length === content.size ? decodeText(content.bytes) : undefined;
  if (decoded?.text === undefined || decoded.encoding !== 'utf-8') {
    return { findings: [warn('The file is not UTF-8, so clients skip or garble it.', 'Save it as UTF-8.')] };
  }
  const { text, bom } = decoded;
  const findings = kind === 'context' || path.endsWith('.toml') ? [] : checkFrontmatter(kind, path, text);
  if (bom && kind === 'skill') {
    findings.push(
      warn('Some clients skip a skill that starts with a byte-order mark.', 'Save it without one.'),
    );
  }
  const [hidden] = findHidden(text);
  if (hidden) {
    const problem = `The agent reads an invisible character here (${hidden.code}) that a reviewer does not see.`;
    findings.push(
      finding('hidden-text', placesIn(text, path)(hidden.index), problem, 'Remove it and any others.'),
    );
  }
  const name = /^---[ \t]*\n(?:(?!---).*\n){0,50}?name:[ \t]*["']?([^"'\n#]*)/.exec(
    text.slice(0, MAX_FRONTMATTER_LENGTH),
  )?.[1];
  return { text, name: name?.trim(), findings };
}

function checkFrontmatter(kind: ProseKind, path: string, text: string): Finding[] {
  const needsFields = kind === 'skill' || (kind === 'agent' && !/(?:^|\/)readme\.md$/i.test(path));
  const head = text.slice(0, MAX_FRONTMATTER_LENGTH);
  const end = /^---[ \t]*\n/.test(head) ? head.slice(3).search(/\n---[ \t]*(?:\n|$)/) : -1;
  if (end < 0) {
    const fix = 'Start it with "name" and "description" between two lines of "---".';
    return needsFields
      ? [finding('frontmatter', topOf(path), `The ${kind} has no frontmatter, so some clients skip it.`, fix)]
      : [];
  }
  // The opening line stays, so that lines keep their numbers.
  const parsed = parseYaml(head.slice(0, end + 4).replace(FREE_TEXT_LINE, '$1: text'), path);
  if ('problem' in parsed) {
    const problem = `The frontmatter is not strict YAML, so clients may read it differently. ${parsed.problem}`;
    return [finding('frontmatter', parsed.place, problem, parsed.fix)];
  }
  return needsFields ? checkFields(kind, path, parsed) : [];
}

function checkFields(kind: ProseKind, path: string, document: Located): Finding[] {
  const { name, description } = isRecord(document.value) ? document.value : {};
  const findings: Finding[] = [];
  const warn = (key: string, problem: string, fix: string) =>
    findings.push(finding('frontmatter', document.locate([key]), problem, fix));

  for (const [key, value] of Object.entries({ name, description })) {
    if (typeof value === 'string' && value.trim()) continue;
    warn(
      key,
      `The ${kind} has no "${key}", so some clients skip it.`,
      'Add one to the frontmatter, as text.',
    );
  }
  if (kind !== 'skill') return findings;

  const [parent, folder] = splitPath(splitPath(path)[0]);
  if (typeof name === 'string' && name.trim() && !SKILL_NAME.test(name)) {
    warn(
      'name',
      `${quote(name)} is not a valid skill name.`,
      'Use up to 64 lowercase letters, digits and hyphens.',
    );
  } else if (typeof name === 'string' && name.trim() && parent && name !== folder) {
    warn(
      'name',
      `The skill is called ${quote(name)}, but its folder ${quote(folder)}.`,
      'Give both the same name.',
    );
  }
  if (typeof description === 'string' && description.length > MAX_DESCRIPTION_LENGTH) {
    warn(
      'description',
      'The description is longer than the format allows.',
      'Shorten it to 1,024 characters.',
    );
  }
  return findings;
}
