// Finds and reads what a plugin runs: hooks, MCP and language servers, and monitors.
import { remember } from '../../../support/data.ts';
import { splitPath } from '../../../sources/tree.ts';
import { topOf, type Finding } from '../../../findings/finding.ts';
import type { Variant } from '../validate/variants.ts';
import type { ConfigKind, Tool } from '../tools/tool.ts';
import type { PluginFiles } from './files.ts';
import type { JsonFile } from './json.ts';
import { join } from './paths.ts';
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

const EXTENSION_SCRIPT = /^extension\.[cm]?js$/;

/** The extension in a folder, or those in its subfolders, each as the server that it is run as. */
async function extensionsIn(files: PluginFiles, path: string, isNested = false): Promise<Written[]> {
  const folder = await files.find(path);
  const entries = folder?.kind === 'folder' ? await files.list(folder.path) : [];
  const script = entries.find(({ name }) => EXTENSION_SCRIPT.test(name));
  if (script) {
    const own = join(path, script.name);
    const value = {
      [`extension ${splitPath(path)[1]}`]: { command: 'node', args: [`\${PLUGIN_ROOT}/${own}`] },
    };
    return [{ value, locate: () => topOf(files.pathOf(own)) }];
  }
  const inner = isNested ? [] : entries.filter(({ kind }) => kind !== 'file');
  return (await Promise.all(inner.map(({ name }) => extensionsIn(files, join(path, name), true)))).flat();
}

export async function readConfigs(
  variants: Variant[],
): Promise<{ configs: Config[]; unread: Unread[]; findings: Finding[] }> {
  const sources = await Promise.all(
    variants.flatMap((variant) =>
      variant.rules.config.map(async (rule) => {
        const { found, inline, unread, findings } = await placesOf(variant, rule);
        if (rule.kind === 'extensions') {
          const scripts = await Promise.all(
            found.map(({ path }) => extensionsIn(variant.candidate.files, path)),
          );
          return { tool: variant.tool, kind: rule.kind, inline: scripts.flat(), unread, files: [], findings };
        }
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
