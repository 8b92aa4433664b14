import { posix } from 'node:path';
import { linksIn, markdownParser } from './markdown-links.ts';

/** Each is given a clean path from the repository's root, not yet encoded. The root itself is `''`. */
export interface FileAddresses {
  /** The file itself, for an image. */
  raw(path: string): string;
  /** The host's view of it, for a link. */
  page(path: string): string;
}

/** Enough for a few hundred links. Without a limit, a README of nothing but links would grow thirtyfold. */
const MAX_ADDED_LENGTH = 60_000;

const NOT_RELATIVE = /^(?:[a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i;
const MAY_HAVE_RELATIVE = /\]\((?!https?:|#)|\]:|\b(?:href|src|poster)\s*=(?!["']https?:)|\bsrcset\s*=/i;

/** Characters that would end an address in Markdown or HTML. */
const escaped = (url: string) =>
  url.replace(/[ "'()<>|]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function absolute(written: string, folder: string, addressOf: (path: string) => string): string {
  const cut = written.search(/\?|(?<!&)#|$/);
  const target = markdownParser().utils.unescapeAll(written.slice(0, cut));
  if (NOT_RELATIVE.test(target)) return written;
  const path = posix.join(target.startsWith('/') ? '.' : folder, decoded(target)).replace(/^\.?\/?$|\/$/, '');
  // A link above the root, such as ../../issues, names a page of the host and not a file, so it stays.
  if (/^\.\.(\/|$)/.test(path)) return written;
  const url = escaped(addressOf(path));
  return url + written.slice(cut).replace(/^\?/, url.includes('?') ? '&' : '?');
}

/** Makes relative links and images absolute, so that they work outside the repository. */
export function withAbsoluteLinks(markdown: string, readmePath: string, addresses: FileAddresses): string {
  if (!MAY_HAVE_RELATIVE.test(markdown)) return markdown;
  const folder = posix.dirname(readmePath);
  let result = '';
  let position = 0;
  for (const { start, end, image } of linksIn(markdown)) {
    if (result.length - position > MAX_ADDED_LENGTH) break;
    const addressOf = (path: string) => (image ? addresses.raw(path) : addresses.page(path));
    result += markdown.slice(position, start) + absolute(markdown.slice(start, end), folder, addressOf);
    position = end;
  }
  return result + markdown.slice(position);
}
