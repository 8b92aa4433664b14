import schema from '../../schema/verified-apps.schema.json' with { type: 'json' };
import { isRecord } from '../support/data.ts';
import { decodeText } from '../support/text.ts';
import { isError, sortFindings, topOf, type Finding, type Place } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { schemaChecker } from '../parse/schema.ts';
import { parseYaml, type KeyPath, type Located } from '../parse/yaml.ts';
import { ROOT_KEYS } from './formats.ts';
import { conflictsAmong, readSource, type NamedSource, type SourceFields } from './named-source.ts';
import { refuseSlips } from './verified-slips.ts';

// Names match in any letter case, so they are kept in lower case.

export interface Entry {
  id: string;
  repo?: string;
  version?: string;
  updates?: 'same-reach';
  /** Where the item is, or one of its keys. */
  at(key?: string): Place;
}

export interface Grant {
  namespace: string;
  owners: string[];
  at: Entry['at'];
}

export interface Block {
  kind: 'repo' | 'owner';
  name: string;
  reason?: string;
  at: Entry['at'];
}

export interface Yank {
  id: string;
  version: string;
  reason?: string;
  at: Entry['at'];
}

export interface VerifiedList {
  entries: Entry[];
  grants: Grant[];
  blocks: Block[];
  sources: NamedSource[];
  yanks: Yank[];
}

export const EMPTY_LIST: VerifiedList = { entries: [], grants: [], blocks: [], sources: [], yanks: [] };

/** What an entry says about its app. When this changes, the entry has been edited. */
export const termsOf = ({ repo, version }: Entry): string => `${repo ?? ''}@${version ?? ''}`;

/** By id. Of repeated entries, the first counts. */
export const entriesById = ({ entries }: VerifiedList): Map<string, Entry> =>
  new Map(entries.toReversed().map((entry) => [entry.id, entry]));

export const grantKey = (namespace: string, login: string): string => `${namespace} ${login}`;
export const blockKey = ({ kind, name }: Block): string => `${kind} ${name}`;

const checkSchema = schemaChecker(schema);

type Item = SourceFields &
  Partial<Record<'version' | 'owner' | 'reason', string | null>> & {
    owners?: string[];
    updates?: Entry['updates'] | null;
  };

const fold = (name: string | null | undefined) => name?.trim().toLowerCase();

/** `list` is absent exactly when a finding is an error. */
export function parseVerifiedList(
  bytes: Uint8Array,
  file: string,
): { list?: VerifiedList; findings: Finding[] } {
  const decoded = decodeText(bytes);
  if (decoded.text === undefined) {
    const place = { file, line: decoded.line, column: 1 };
    return {
      findings: [
        commonFinding('encoding', place, 'The file is neither UTF-8 nor UTF-16.', 'Save it as UTF-8.'),
      ],
    };
  }
  const document = parseYaml(decoded.text, file);
  if ('problem' in document) {
    return { findings: [commonFinding('yaml-syntax', document.place, document.problem, document.fix)] };
  }
  const root = document.value;
  if (!isRecord(root) || ![...ROOT_KEYS, 'sources'].some((key) => key in root)) {
    const fix = 'Start the file with "apps:", or with "apps: []" if no app is verified.';
    return { findings: [commonFinding('schema', topOf(file), 'The file has no "apps" list.', fix)] };
  }
  const findings = refuseSlips(checkSchema(document), root, document);
  const list = findings.some(isError) ? undefined : readList(root, document, findings);
  return { list: findings.some(isError) ? undefined : list, findings: sortFindings(findings) };
}

function readList(root: Record<string, unknown>, document: Located, findings: Finding[]): VerifiedList {
  const itemsOf = (key: string) =>
    ((root[key] ?? []) as Item[]).map((item, index) => {
      const path: KeyPath = [key, index];
      return { item, at: (inner?: string) => document.locate(inner ? [...path, inner] : path) };
    });

  const idIn = (item: Item) => [item.namespace, item.name].map(fold).join('/');

  const sources = itemsOf('sources').flatMap(({ item, at }) => {
    const source = readSource(item, at);
    if (!('rule' in source)) return source;
    findings.push(source);
    return [];
  });
  // A name that is copied from an address may keep its host or its ".git". Only a `url` source has a host in its name.
  const repoIn = (item: Item) => {
    const name = fold(item.repo)?.replace(/\.git$/, '');
    return sources.some(({ repo }) => repo === name) ? name : name?.replace(/^github\.com\/(?=.+\/)/, '');
  };

  const entries = ROOT_KEYS.flatMap(itemsOf).map(({ item, at }): Entry => {
    const [version, updates] = [item.version?.trim(), item.updates ?? undefined];
    if (updates && version === undefined) {
      const problem = '"updates" compares with a reviewed version, and this entry has none.';
      findings.push(commonFinding('schema', at('updates'), problem, 'Add "version", or remove "updates".'));
    }
    return { id: idIn(item), repo: repoIn(item), version, updates, at };
  });
  const yanks = itemsOf('yanked').map(({ item, at }) => ({
    id: idIn(item),
    version: item.version?.trim() ?? '',
    reason: item.reason?.trim(),
    at,
  }));
  findings.push(...conflictsAmong(sources));
  const grants = itemsOf('namespaces').map(({ item, at }) => ({
    namespace: fold(item.namespace) ?? '',
    owners: item.owners?.flatMap((login) => fold(login) ?? []) ?? [],
    at,
  }));
  const blocks = itemsOf('blocked').flatMap(({ item, at }): Block[] => {
    const [repo, owner] = [repoIn(item), fold(item.owner)];
    const name = repo ?? owner;
    if (name && !(repo && owner))
      return [{ kind: repo ? 'repo' : 'owner', name, reason: item.reason?.trim(), at }];
    const problem = name
      ? 'A block names both a "repo" and an "owner".'
      : 'A block names no "repo" or "owner".';
    findings.push(commonFinding('schema', at(), problem, 'Give it exactly one of them.'));
    return [];
  });
  return { entries, grants, blocks, sources, yanks };
}
