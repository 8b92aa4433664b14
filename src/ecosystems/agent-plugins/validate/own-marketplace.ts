// We offer a plugin even where its author's own marketplace fails. The author should still hear of that.
import { isRecord } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { KeyPath } from '../../../parse/yaml.ts';
import { valueAt, type JsonFile } from '../read/json.ts';
import { finding } from '../rules.ts';
import type { Tool } from '../tools/tool.ts';

const MAX_FINDINGS = 5;
const ADD = { name: 'Add "name": "my-plugins".', owner: 'Add "owner": {"name": "Acme"}.' };

/** What the tool refuses in the marketplace file that the author wrote for it. */
export function refusals(tool: Tool, file: JsonFile, entries: unknown[]): Finding[] {
  const findings: Finding[] = [];
  const warn = (path: KeyPath, problem: string, fix: string) =>
    findings.push(finding('own-marketplace', file.locate(path), `${tool.title} ${problem}.`, fix));
  for (const key of tool.catalog.required ?? []) {
    if (file.value[key] === undefined) warn([], `needs this file to have "${key}"`, ADD[key]);
  }
  const hasBase = valueAt(file.value, ['metadata', 'pluginRoot']) !== undefined;
  for (const [index, entry] of entries.entries()) {
    if (findings.length >= MAX_FINDINGS) break;
    if (!isRecord(entry)) continue;
    const { name, source } = entry;
    const accepts = (value: object) => tool.catalog.accepts?.({ name: 'a', source: './a', ...value }) ?? true;
    const key = accepts(entry)
      ? undefined
      : Object.keys(entry).find((own) => !accepts({ [own]: entry[own] }));
    if (key)
      warn(
        ['plugins', index, key],
        `refuses this whole file over the ${quote(key)} of ${quote(typeof name === 'string' ? name : 'an entry')}`,
        "Give it a form that the tool's manual allows.",
      );
    const path = isRecord(source) && source.source === 'local' ? source.path : source;
    if (tool.needsDotPaths && !hasBase && typeof path === 'string' && /^\w[^:]*$/.test(path))
      warn(['plugins', index, 'source'], `cannot use the path ${quote(path)}`, 'Start it with "./".');
  }
  return findings;
}
