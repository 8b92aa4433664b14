import type { Capabilities } from '../../../registry/formats.ts';
import { compareText, digest, groupBy, isRecord, unique } from '../../../support/data.ts';
import { revealHidden } from '../../../scan/hidden.ts';
import { mask } from '../../../scan/credentials.ts';
import type { Program } from '../validate/programs.ts';
import type { Neighbour } from './beside.ts';
import type { Launch, Runnable } from './runnable.ts';
import { isSetting } from './settings.ts';

const MAX_ITEMS = 200;
const MAX_ITEM_LENGTH = 300;
/** A file's further unknown addresses are not told apart. */
const MAX_COMPUTED = 3;

/** Variables that the clients set themselves. */
const BUILT_IN = /PLUGIN_(?:ROOT|DATA)$|_PROJECT_DIR$|^(?:HOME|PATH|PWD)$/;

function variablesOf({ settings }: Program): string[] {
  const used = [...JSON.stringify(settings).matchAll(/\$\{(?:env:)?([A-Z_][A-Z\d_]*)[:}]/g)];
  const set = isRecord(settings.env) ? Object.keys(settings.env) : [];
  return [...set, ...used.flatMap(([, name]) => name ?? [])].filter((name) => !BUILT_IN.test(name));
}

const ROOT_VARIABLE = /\$\{(CLAUDE_PLUGIN_ROOT):-\.\}|\$(CLAUDE_PLUGIN_ROOT)\b/g;
const QUOTED_PATH = /(?<!\S)"(\$\{\w{0,20}PLUGIN_ROOT\})(?:([\w./-]*)"|"([\w./-]+))(?!\S)/g;

/** Authors often mend the quotes around their own script's path, which runs nothing new. */
const usualSpelling = (action: string) =>
  action.replace(ROOT_VARIABLE, '${$1$2}').replace(QUOTED_PATH, '$1$2$3');

const itemOf = ({ label, action }: Launch) => `${label}: ${usualSpelling(action)}`;

/** What is cut leaves a digest behind, so that a change to it still shows as something new. */
function lineOf(item: string): string {
  const line = revealHidden(mask(item, MAX_ITEM_LENGTH))
    .replace(/\s+/g, ' ')
    .replace(/\p{Cs}/gu, '\uFFFD');
  return item.length > MAX_ITEM_LENGTH ? `${line} (${digest(item)})` : line;
}

function bounded(items: string[]): string[] {
  const all = unique(items).sort();
  const shown = all.slice(0, MAX_ITEMS).map(lineOf);
  const rest = all.slice(MAX_ITEMS);
  return rest.length > 0 ? [...shown, `and ${rest.length} more (${digest(rest.join('\n'))})`] : shown;
}

export function boundedOpaque(ids: [path: string, id: string][]): Record<string, string> {
  const all = ids.toSorted(([a], [b]) => compareText(a, b));
  const kept = all.slice(0, MAX_ITEMS).map(([path, id]): [string, string] => [lineOf(path), id]);
  if (all.length > MAX_ITEMS) kept.push(['further files', digest(all.slice(MAX_ITEMS).join())]);
  return Object.fromEntries(kept);
}

export const triggersOf = (starters: Launch[]): Record<string, Record<string, string>> =>
  Object.fromEntries(
    [...groupBy(starters.slice(0, MAX_ITEMS), ({ kind }) => `${kind}s`)].map(([kind, launches]) => [
      kind,
      Object.fromEntries(launches.map((launch) => [lineOf(itemOf(launch)), lineOf(launch.label)])),
    ]),
  );

/** Named by file and number, not by line, so that an edit elsewhere in the file is nothing new. */
const computedAddresses = ({ path, facts }: Runnable) =>
  Array.from(
    { length: Math.min(facts?.computed.address.size ?? 0, MAX_COMPUTED) },
    (_, index) => `(computed in ${path}${index > 0 ? `, #${index + 1}` : ''})`,
  );

/** All that runs and was not parsed. A command is itself an item of `hooks` or `servers`, or is prose. */
const unreadOf = ({ path, item, unread, facts }: Runnable) => [
  ...(unread ? [item ? path : `a command in ${path}`] : []),
  ...(facts?.computed.code.size ? [`inline code in ${path}`] : []),
  ...[...(facts?.downloads.keys() ?? [])].map(
    (address) => `code from ${address === '*' ? `a download in ${path}` : address}`,
  ),
];

export function capabilitiesOf(plugin: {
  name: string;
  programs: Program[];
  runnables: Runnable[];
  neighbours: Neighbour[];
  connectors: string[];
}): Capabilities {
  const { name: own, programs, runnables, neighbours, connectors } = plugin;
  const all = (key: 'hosts' | 'images' | 'packages' | 'paths' | 'assigned') =>
    runnables.flatMap(({ facts }) => [...(facts?.[key] ?? [])]);
  const lines = (wanted: Program['kind']) =>
    runnables.flatMap(({ program }) => (program?.kind === wanted ? itemOf(program) : []));
  // Shell scripts that source each other share their variables.
  const assigned = new Set(all('assigned'));
  const variables = runnables.flatMap(({ facts, language }) =>
    [...(facts?.env ?? [])].filter((name) => language !== 'shell' || !assigned.has(name)),
  );
  return {
    hosts: bounded([
      ...all('hosts'),
      ...runnables.flatMap(computedAddresses),
      ...neighbours.flatMap(({ hosts }) => hosts),
    ]),
    images: bounded(all('images')),
    env: bounded([...programs.flatMap(variablesOf), ...variables.filter((name) => !isSetting(name, own))]),
    hooks: bounded(lines('hook')),
    servers: bounded(lines('server')),
    packages: bounded(all('packages')),
    connectors: bounded(connectors),
    paths: bounded(all('paths')),
    unread: bounded(runnables.flatMap(unreadOf)),
  };
}
