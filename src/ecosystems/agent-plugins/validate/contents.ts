// Reads and checks everything that a plugin's variants load.
import type { FileContent } from '../../../sources/tree.ts';
import { remember, unique } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { credentialsIn } from '../../../scan/credentials.ts';
import { secretFinding } from '../../common/secrets.ts';
import { readConfigs, type Config } from '../read/config.ts';
import type { Written } from '../read/places.ts';
import { readProse, type Prose } from '../read/prose.ts';
import type { ProseKind, Tool } from '../tools/tool.ts';
import { checkProse, type CheckedProse } from './frontmatter.ts';
import { Programs, unreadProgram, type Program } from './programs.ts';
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
  /** Those that would install it: no faults, and no guest that would miss a part. */
  variants: Variant[];
  prose: (Prose & CheckedProse)[];
  configs: Config[];
  /** Prose that is written out in a manifest. */
  inline: Written[];
  programs: Program[];
  findings: Finding[];
  /** Whether all of the prose was read. */
  complete: boolean;
}

/** Nothing if the plugin's share does not cover its manifests, hooks and servers. Those have to be known. */
export async function readComponents(all: Variant[], checks: FileChecks): Promise<Components | undefined> {
  const sound = all.filter(({ faults }) => faults.length === 0);
  const configured = await readConfigs(sound);
  if (all.some(({ candidate }) => candidate.files.exhausted)) return undefined;
  const written = await readProse(sound);

  const variants = withoutPartialGuests(sound, written.prose, configured.configs);
  const isLoaded = ({ readers }: { readers: Set<Tool> }) => variants.some(({ tool }) => readers.has(tool));
  const configs = configured.configs.filter(isLoaded);
  const programs = configs.map((config) => new Programs(config));
  const prose = written.prose.filter(isLoaded).map((item) => ({
    ...item,
    ...(item.content ? checks.prose(item.kind, item.path, item.content) : { findings: [] }),
  }));
  const findings = [configured, written, ...programs, ...prose].flatMap((part) => part.findings);
  for (const file of unique(configs.map((config) => config.file)))
    if (file) findings.push(...checks.secrets(file));
  return {
    variants,
    prose,
    configs,
    inline: written.inline,
    programs: [
      ...programs.flatMap(({ found }) => found),
      ...configured.unread.filter(isLoaded).map(unreadProgram),
    ],
    findings,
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
