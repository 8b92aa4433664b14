// Runs secretlint's rules without its core, whose profiler keeps every performance mark for the life of the
// process. The rule for `secretlint-disable` comments is left out too: a stranger's file switches nothing off.
import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import { shorten } from '../support/words.ts';
import { mayHoldCredential } from './credential-hints.ts';

export interface Credential {
  /** Who issued it, or what it is: `github`, `privatekey`. */
  kind: string;
  start: number;
  end: number;
}

const KINDS: Partial<Record<string, string>> = {
  basicauth: 'a password in a URL',
  'database-connection-string': 'a database password',
  privatekey: 'a private key',
};

export const describeCredential = ({ kind }: Credential): string => KINDS[kind] ?? `a credential for ${kind}`;

type Rule = (typeof rules)[number];
type Context = Parameters<Rule['create']>[0];
type Source = Parameters<NonNullable<ReturnType<Rule['create']>['file']>>[0];

interface Report {
  range: readonly [number, number];
  message: Record<string, string>;
}

const MASK = '[credential removed]';
const PLACEHOLDER =
  /(.)\1{5}|your|example|placeholder|change.?me|replace|redacted|dummy|fake|sample|\/T0+\/B0+\/|abcdefg|12345678/i;
const PLACEHOLDER_PASSWORD =
  /^(?:(?:(?:my|test|db|dev|super)[_-]?)?(?:pass|passwd|password|pwd|s[e3]cr[e3]t|token|api.?key|test)\d{0,4}|x+|\*+|\.+|<.*>|\[.*\]|[{$%].*)$/i;

/** These rules also match ordinary words and code (`rates.SG.tax.low`), which are shorter than any real key. */
const SHORTEST: Partial<Record<string, number>> = { sendgrid: 60, slack: 32 };

/** Formats that the preset lacks, and that their prefix alone gives away. */
const MORE_FORMATS = Object.entries({
  azure: /(?<=\bAccountKey=)[A-Za-z\d+/]{86}==/g,
  digitalocean: /\bdo[opr]_v1_[a-f\d]{64}/g,
  google: /\bGOCSPX-[\w-]{28}/g,
  huggingface: /\bhf_[A-Za-z]{34}\b/g,
  postman: /\bPMAK-[a-f\d]{24}-[a-f\d]{34}/g,
  pypi: /\bpypi-AgE[\w-]{50,1000}/g,
  stripe: /\b[rs]k_live_[A-Za-z\d]{24,250}/g,
});

function isPlaceholder(kind: string, match: string): boolean {
  // Real keys hold long runs of one letter, and their rule checks the content itself.
  if (kind === 'privatekey') return false;
  if (match.length < (SHORTEST[kind] ?? 0)) return true;
  const [, user, password, host = ''] = /^[\w:+]+\/\/([^:/]*):([^@]*)@([\w.]*)/.exec(match) ?? [];
  // A development database's password opens nothing for anyone else.
  if (password !== undefined && (password === user || /^(?:localhost|127\.0\.0\.1)$/.test(host))) return true;
  return PLACEHOLDER.test(password ?? match) || PLACEHOLDER_PASSWORD.test(password ?? '');
}

function createScanner(): (content: string) => Credential[] {
  const reports: (Report & { kind: string })[] = [];
  const handlers = rules
    .filter((rule) => !rule.meta.id.endsWith('filter-comments'))
    .map((rule) => {
      const kind = rule.meta.id.replace('@secretlint/secretlint-rule-', '');
      const context = {
        createTranslator: () => (_id: string, values: Report['message']) => values,
        report: (report: Report) => reports.push({ ...report, kind }),
      };
      return rule.create(context as unknown as Context, {});
    });

  return (content) => {
    // Given a real file name, one rule would open that path on our own disk. It is the only asynchronous one.
    const source = { content, filePath: 'text', ext: '' } as Source;
    for (const handler of handlers) void handler.file?.(source);
    for (const [kind, format] of MORE_FORMATS) {
      for (const { 0: match, index } of content.matchAll(format))
        reports.push({ kind, range: [index, index + match.length], message: {} });
    }
    return reports.splice(0).flatMap(({ kind, range: [start, end], message }) => {
      // The AWS rule's range starts at the key's label, and so stops short of the key's end.
      if (kind === 'aws') end = content.indexOf(message.KEY ?? '', start) + (end - start);
      return isPlaceholder(kind, content.slice(start, end)) ? [] : [{ kind, start, end }];
    });
  };
}

let scan: ReturnType<typeof createScanner> | undefined;

/** In order, and never overlapping. */
export function credentialsIn(text: string): Credential[] {
  if (!mayHoldCredential(text)) return [];
  // The rules pass over a token that follows a letter, as it does in Japanese prose or after a written `\n`.
  const spaced = text.replace(/[\u0080-\uFFFF]+|\\[nrt]/g, (match) => ' '.repeat(match.length));
  const merged: Credential[] = [];
  for (const found of (scan ??= createScanner())(spaced).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && found.start < last.end) last.end = Math.max(last.end, found.end);
    else merged.push(found);
  }
  return merged;
}

/** No rule matches more than this, a private key being the longest. */
const LONGEST_CREDENTIAL = 11_000;

/** Masks credentials and then cuts to `limit`, in that order so that no part of one is left at the cut. */
export function mask(text: string, limit = Infinity): string {
  let masked = '';
  let position = 0;
  for (const { start, end } of credentialsIn(text.slice(0, limit + LONGEST_CREDENTIAL))) {
    if (start >= limit) break;
    masked += text.slice(position, start) + MASK;
    position = end;
  }
  const cut = text.length > Math.max(limit, position);
  return shorten(masked + text.slice(position, limit) + (cut ? '…' : ''), limit);
}
