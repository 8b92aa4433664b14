// A source in the verified list takes over the hand-kept entry that has its repository and name.
import { isRecord } from '../../../support/data.ts';
import { claudeCode } from '../tools/claude-code.ts';
import type { Tool } from '../tools/tool.ts';
import { fieldsOf, type EditedEntry } from './fields.ts';
import type { JsonObject } from './marketplace-file.ts';
import type { Member } from './member.ts';
import { addressesOf, originOf } from './origin.ts';

/** These say which code is served. A stale version would keep Claude Code from updating. */
const PIN_KEYS = ['source', 'version', 'url', 'extensionVersion'];

export const isSourceOf = ({ app }: Member, entry: JsonObject): boolean =>
  app.named !== undefined && addressesOf(app).includes(originOf(entry)?.repository ?? '');

export function takesOver(member: Member, entry: JsonObject): boolean {
  if (!isSourceOf(member, entry)) return false;
  // The operator's paths would lead nowhere from another folder.
  const namesComponents = Object.keys(claudeCode.inlineFields ?? {}).some((key) => key in entry);
  return !namesComponents || originOf(entry)?.path === (member.listing.path ?? '');
}

export const editsOnTakeover = (entry: JsonObject): EditedEntry => ({
  entry,
  keys: fieldsOf(entry).flatMap(([key]) => (PIN_KEYS.includes(key) ? [] : key)),
});

/** Goes on fetching over ssh where the operator's entry did, since its users may have no other way to sign in. */
export function withTransportOf(
  earlier: JsonObject,
  entry: JsonObject,
  { app }: Member,
  tool: Tool,
): JsonObject {
  const [{ source }, url] = [entry, originOf(earlier)?.url];
  if (!isRecord(source) || !isRecord(earlier.source)) return entry;
  const { name, remote } = app.repository;
  const sshHost = url && /^ssh:\/\/[^/]+\/|^[\w.-]+@[\w.-]+:/.exec(url)?.[0];
  if (sshHost) return { ...entry, source: { ...source, url: sshHost + new URL(remote).pathname.slice(1) } };
  // With no address in the entry, the client chooses between ssh and https.
  if (url !== undefined || !tool.catalog.githubSources || !remote.startsWith('https://github.com/'))
    return entry;
  const short =
    source.source === 'url' ? { source: 'github', repo: name, sha: source.sha } : { ...source, url: name };
  return { ...entry, source: short };
}
