import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { importEntries, type Imported } from '../ecosystems/agent-plugins/publish/import.ts';
import { agentPlugins } from '../ecosystems/agent-plugins/index.ts';
import { premisesOf, type Marketplace } from '../ecosystems/publication.ts';
import { DiskStore } from '../publish/disk-store.ts';
import { withSources } from '../registry/add-sources.ts';
import type { Layout } from '../registry/layout.ts';
import { openRegistry, requireVerifiedList } from '../registry/open.ts';
import { serverUrl } from '../sources/github/connection.ts';
import { UserError, messageOf } from '../support/errors.ts';
import { decodeText } from '../support/text.ts';

const NEW_LIST = 'apps: []\n';

/** Adds a source to the verified list for each hand-kept entry that is in another git repository. Offline. */
export async function importSources(layout: Layout, marketplace: Marketplace): Promise<Imported> {
  const files = await new DiskStore(layout).load();
  const { registry, before, list } = openRegistry(files, layout, agentPlugins, 'github');
  const premises = premisesOf(registry, agentPlugins.publishedFiles, marketplace);
  if (premises.found.size === 0) {
    throw new UserError(
      `There is no marketplace file here, such as ${agentPlugins.publishedFiles[0] ?? ''}. ` +
        "Run this at the root of the marketplace's repository.",
    );
  }
  const { holders, memory } = before;
  const imported = importEntries({ ...premises, holders, memory }, list.sources, serverUrl());
  if (imported.sources.length === 0) return imported;

  const bytes = files.get(layout.verified);
  const text = withSources((bytes && decodeText(bytes).text) ?? NEW_LIST, imported.sources);
  requireVerifiedList(Buffer.from(text), layout.verified);
  const path = resolve(layout.root, layout.verified);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.new`, bytes?.includes(0x0d) ? text.replaceAll('\n', '\r\n') : text, {
      flag: 'wx',
    });
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw new UserError(`${layout.verified} could not be written (${messageOf(error)}), and is as it was.`);
  }
  return imported;
}
