// Reads and checks everything that a plugin's variants load.
import type { FileContent } from '../../../sources/tree.ts';
import { remember, unique } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { credentialsIn } from '../../../scan/credentials.ts';
import { secretFinding } from '../../common/secrets.ts';
import { readConfigs, type Config } from '../read/config.ts';
import { BUNDLE, type Written } from '../read/places.ts';
import { readProse, type Prose } from '../read/prose.ts';
import type { ProseKind, Tool } from '../tools/tool.ts';
import { checkProse, type CheckedProse } from './frontmatter.ts';
import { linkFaults } from './links.ts';
import { hasExtras, loadsConfig, loadsProse, proseWarnings, type ReadProse } from './loading.ts';
import { Programs, unreadProgram, type Program } from './programs.ts';
import { serverWarnings } from './servers.ts';
import type { Variant } from './variants.ts';

const MAX_SECRETS = 10;

/** Remembers the verdict on each file of one commit, as hundreds of plugins may share a folder. */
export class FileChecks {
  readonly #secrets = new Map<string, Finding[]>();
  readonly #prose = new Map<string, CheckedProse>();

  secrets({ path, text }: { path: string; text: string }): Finding[] {
    return remember(this.#secrets, path, () => {
      const placeAt = placesIn(text, path);
      const found = credentialsIn(text).slice(0, MAX_SECRETS);
      return found.map((credential) => secretFinding(credential, placeAt(credential.start)));
    });
  }

  prose(kind: ProseKind, path: string, content: FileContent) {
    return remember(this.#prose, `${kind} ${path}`, () => {
      const checked = checkProse(kind, path, content);
      return {
        ...checked,
        findings: [...checked.findings, ...this.secrets({ path, text: checked.text ?? '' })],
      };
    });
  }
}

export interface Components {
  /** Those that would install it and load something: no faults, and no guest that would miss a part. */
  variants: Variant[];
  /** Those and the ones that only their components ruled out. */
  offered: Variant[];
  prose: ReadProse[];
  configs: Config[];
  /** Prose that is written out in a manifest. */
  inline: Written[];
  programs: Program[];
  findings: Finding[];
  /** Whether all of the prose was read. */
  complete: boolean;
}

/**
 * Nothing if the plugin's share does not cover its manifests, hooks and servers. Those have to be known. Adds to
 * the variants the faults that only their components show.
 */
export async function readComponents(all: Variant[], checks: FileChecks): Promise<Components | undefined> {
  const sound = all.filter(({ faults }) => faults.length === 0);
  const configured = await readConfigs(sound);
  if (all.some(({ candidate }) => candidate.files.exhausted)) return undefined;
  const written = await readProse(sound);

  const offered = withoutPartialGuests(sound, written.prose, configured.configs);
  const among =
    (variants: Variant[]) =>
    ({ readers }: { readers: Set<Tool> }) =>
      variants.some(({ tool }) => readers.has(tool));
  const meant = offered.filter(({ isMeant }) => isMeant).map(({ tool }) => tool);
  const configs = configured.configs
    .filter(among(offered))
    .map((config) => ({ config, programs: new Programs(config, meant) }));
  const prose = written.prose.filter(among(offered)).map((item) => ({
    ...item,
    ...(item.content ? checks.prose(item.kind, item.path, item.content) : { flaws: [], findings: [] }),
  }));

  for (const variant of offered) {
    const { tool, candidate, faults } = variant;
    const own = configs.filter(({ config }) => config.readers.has(tool));
    faults.push(...own.flatMap(({ config }) => tool.settingsFaults?.(config.kind, config) ?? []));
    if (tool.copiesLinks) faults.push(...(await linkFaults(candidate.files)));
    const loadsAny =
      prose.some((item) => loadsProse(variant, item)) ||
      own.some(({ config, programs }) => loadsConfig(variant, config, programs.found)) ||
      configured.unread.some(({ path, readers }) => readers.has(tool) && BUNDLE.test(path)) ||
      written.inlineReaders.has(tool) ||
      (await hasExtras(variant));
    variant.isEmpty = !loadsAny && faults.length === 0 && written.complete;
  }
  const variants = offered.filter(({ faults, isEmpty }) => faults.length === 0 && !isEmpty);
  const loaded = configs.filter(({ config }) => among(variants)(config));
  return {
    variants,
    offered,
    prose: prose.filter(among(variants)),
    configs: loaded.map(({ config }) => config),
    inline: written.inline,
    programs: [
      ...loaded.flatMap(({ programs }) => programs.found),
      ...configured.unread.filter(among(variants)).map(unreadProgram),
    ],
    findings: [
      ...[configured, written, ...configs.map(({ programs }) => programs), ...prose].flatMap(
        (part) => part.findings,
      ),
      ...prose.flatMap((item) => proseWarnings(item, offered)),
      ...configs.flatMap(({ config, programs }) => serverWarnings(config, programs.found, offered)),
      ...unique(configs.map(({ config }) => config.file)).flatMap((file) =>
        file ? checks.secrets(file) : [],
      ),
    ],
    complete: written.complete,
  };
}

/** Skills and MCP servers mean the same to every tool. Hooks do not, even in a file that all of them read. */
function withoutPartialGuests(variants: Variant[], prose: Prose[], configs: Config[]): Variant[] {
  const hosts = variants.filter(({ guest }) => !guest);
  const parts = [...prose, ...configs].filter(
    ({ readers }) => hosts.length === 0 || hosts.some(({ tool }) => readers.has(tool)),
  );
  const loads = (tool: Tool) => (part: Prose | Config) => part.kind !== 'hooks' && part.readers.has(tool);
  return variants.filter(({ guest, tool, candidate }) => {
    // A plugin with no manifest at all was written for no tool in particular.
    const mayMissParts = candidate.manifests.size === 0;
    return !guest || (parts.some(loads(tool)) && (mayMissParts || parts.every(loads(tool))));
  });
}
