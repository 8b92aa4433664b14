// Finds and reads what a plugin runs: hooks, MCP and language servers, and monitors.
import { remember } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import type { Variant } from '../validate/variants.ts';
import type { ConfigKind, Tool } from '../tools/tool.ts';
import type { JsonFile } from './json.ts';
import { placesOf, type Written } from './places.ts';

export interface Config extends Written {
  kind: ConfigKind;
  /** From the repository's root. For an inline one, that of the manifest or marketplace file. */
  path: string;
  readers: Set<Tool>;
  /** Absent for an inline one. */
  file?: JsonFile;
}

/** A path that we cannot follow, though a client might. */
export type Unread = Pick<Config, 'kind' | 'path' | 'readers'>;

export async function readConfigs(
  variants: Variant[],
): Promise<{ configs: Config[]; unread: Unread[]; findings: Finding[] }> {
  const sources = await Promise.all(
    variants.flatMap((variant) =>
      variant.tool.config.map(async (rule) => {
        const { found, inline, unread, findings } = await placesOf(variant, rule);
        const files = await Promise.all(found.map(({ path }) => variant.candidate.files.json(path)));
        return { tool: variant.tool, kind: rule.kind, inline, unread, files, findings };
      }),
    ),
  );

  const configs = new Map<string, Config>();
  for (const { tool, kind, inline, files } of sources) {
    const add = (written: Written, file?: JsonFile) => {
      const place = written.locate([]);
      const { value, locate } = written;
      const create = (): Config => ({ kind, path: place.file, readers: new Set(), value, locate, file });
      remember(configs, JSON.stringify([kind, place]), create).readers.add(tool);
    };
    for (const file of files) if (file) add(file, file);
    for (const written of inline) add(written);
  }
  const unread = sources.flatMap(({ tool, kind, unread }) =>
    unread.map((path) => ({ kind, path, readers: new Set([tool]) })),
  );
  return { configs: [...configs.values()], unread, findings: sources.flatMap(({ findings }) => findings) };
}
