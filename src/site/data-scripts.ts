import { dataGlobal, nextGlobal, type SiteData } from './shared/model.ts';
import { partPath, PATHS } from './shared/paths.ts';

/** In characters, which escaping and UTF-8 may turn into three times as many bytes. Hosts limit a file's size. */
const MAX_PART_LENGTH = 8_000_000;

/** The scripts that carry `rows`, by path. Each adds its rows to a global, and names the next script. */
export function dataScripts<Name extends keyof SiteData>(
  name: Name,
  rows: SiteData[Name],
  maxLength = MAX_PART_LENGTH,
): Map<string, () => string> {
  const parts: string[][] = [[]];
  let length = 0;
  for (const row of rows) {
    const text = JSON.stringify(row);
    if (length > 0 && length + text.length > maxLength) {
      parts.push([]);
      length = 0;
    }
    parts.at(-1)?.push(text);
    length += text.length;
  }

  const [data, next] = [dataGlobal(name), nextGlobal(name)].map((key) => `self[${JSON.stringify(key)}]`) as [
    string,
    string,
  ];
  const script = (texts: string[], part: number) =>
    // Browsers read a JSON string faster than the same data as a literal.
    `${data}=(${data}||[]).concat(JSON.parse(${JSON.stringify(`[${texts.join()}]`)}));\n` +
    `${next}=${JSON.stringify(part + 1 < parts.length ? partPath(PATHS[name], part + 1) : '')};\n`;
  return new Map(parts.map((texts, part) => [partPath(PATHS[name], part), () => script(texts, part)]));
}
