import { isRecord, unique } from '../../../support/data.ts';
import { cleanPath } from '../read/paths.ts';
import type { Variant } from '../validate/variants.ts';
import type { PluginFolder } from './folder.ts';

function namesIn(document: unknown): string[] {
  const apps = isRecord(document) && isRecord(document.apps) ? document.apps : document;
  return Object.entries(isRecord(apps) ? apps : {}).map(([name, app]) =>
    isRecord(app) && typeof app.id === 'string' ? `${name}: ${app.id}` : name,
  );
}

/** The apps of a ChatGPT account that Codex connects the plugin to. */
export async function connectorsOf(folder: PluginFolder, variants: Variant[]): Promise<string[]> {
  const declared = variants.flatMap(({ manifest }) => [manifest?.value.apps].flat()).slice(0, 20);
  const paths = [
    '.app.json',
    ...declared.flatMap((value) => (typeof value === 'string' ? (cleanPath(value) ?? []) : [])),
  ];
  const connectors = declared.flatMap(namesIn);
  for (const item of unique(paths).flatMap((path) => folder.find(path) ?? [])) {
    try {
      connectors.push(...namesIn(JSON.parse((await folder.read(item.path)).text ?? '')));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      connectors.push(`unreadable file: ${folder.pathOf(item.path)} (${item.entry.oid.slice(0, 7)})`);
    }
  }
  return connectors;
}
