import type { Capabilities } from '../../../registry/formats.ts';
import { digest, isRecord, unique } from '../../../support/data.ts';
import { revealHidden } from '../../../scan/hidden.ts';
import { mask } from '../../../scan/credentials.ts';
import type { Program } from '../validate/programs.ts';

const MAX_ITEMS = 50;
const MAX_ITEM_LENGTH = 300;

/** Variables that the clients set themselves. */
const BUILT_IN = /PLUGIN_(?:ROOT|DATA)$|_PROJECT_DIR$|^(?:HOME|PATH|PWD)$/;

/** The options of `docker run` that take no value. */
const SWITCH = /^-[dit]+$|^--(?:rm|init|interactive|tty|detach|privileged|read-only|quiet)$|=/;

function imageOf({ words }: Program): string[] {
  const [command, verb, ...rest] = words;
  if ((command !== 'docker' && command !== 'podman') || verb !== 'run') return [];
  let index = 0;
  for (let word; (word = rest[index])?.startsWith('-');) index += SWITCH.test(word) ? 1 : 2;
  return rest.slice(index, index + 1);
}

const hostsOf = ({ action }: Program): string[] =>
  (action.match(/\b(?:http|ws)s?:\/\/[^\s"'`/?#\\;|)]+/gi) ?? []).flatMap((url) =>
    URL.canParse(url) ? [new URL(url).host] : [],
  );

function variablesOf({ settings }: Program): string[] {
  const used = [...JSON.stringify(settings).matchAll(/\$\{(?:env:)?([A-Z_][A-Z\d_]*)[:}]/g)];
  const set = isRecord(settings.env) ? Object.keys(settings.env) : [];
  return [...set, ...used.flatMap(([, name]) => name ?? [])].filter((name) => !BUILT_IN.test(name));
}

/** What is cut leaves a digest behind, so that a change to it still shows as something new. */
function bounded(items: string[]): string[] {
  const all = unique(items).sort();
  const shown = all.slice(0, MAX_ITEMS).map((item) => {
    const line = revealHidden(mask(item, MAX_ITEM_LENGTH))
      .replace(/\s+/g, ' ')
      .replace(/\p{Cs}/gu, '\uFFFD');
    return item.length > MAX_ITEM_LENGTH ? `${line} (${digest(item)})` : line;
  });
  const rest = all.slice(MAX_ITEMS);
  return rest.length > 0 ? [...shown, `and ${rest.length} more (${digest(rest.join('\n'))})`] : shown;
}

export function capabilitiesOf(programs: Program[]): Capabilities {
  const lines = (wanted: Program['kind']) =>
    programs.filter(({ kind }) => kind === wanted).map(({ label, action }) => `${label}: ${action}`);
  return {
    hosts: bounded(programs.flatMap(hostsOf)),
    images: bounded(programs.flatMap(imageOf)),
    env: bounded(programs.flatMap(variablesOf)),
    hooks: bounded(lines('hook')),
    servers: bounded(lines('server')),
  };
}
