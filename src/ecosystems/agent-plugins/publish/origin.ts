// What an entry in any tool's file is called, and where it sends a client.
import { isRecord, unique } from '../../../support/data.ts';
import type { Listing } from '../../publication.ts';
import { slugOf } from '../names.ts';
import type { JsonObject } from './marketplace-file.ts';

export interface Origin {
  /** As `repositoryAt` gives it. */
  repository: string;
  /** As the entry has it. Absent where it gives only `owner/name`. */
  url?: string;
  /** Empty for the root. */
  path: string;
  ref?: string;
  sha?: string;
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);

// Gemini CLI's gallery has its own words for an entry's name and source.
export const nameOf = (entry: unknown): string | undefined =>
  isRecord(entry) ? textOf(entry.name ?? entry.extensionName) : undefined;

export const sourceKeyOf = (entry: JsonObject): string => ('extensionName' in entry ? 'url' : 'source');

/** The form of an entry's name under which it is held. */
export function bareNameOf(entry: unknown): string | undefined {
  const name = nameOf(entry);
  return name === undefined ? undefined : slugOf(name) || name;
}

/** `host/path` in lower case, which is the same for every spelling of a repository's address. */
export function repositoryAt(address: string): string | undefined {
  const [, host, path] =
    /^(?:https?|ssh|git):\/\/(?:[^/@]*@)?([^/:]+)(?::\d+)?\/(.+)$/i.exec(address) ??
    /^[\w.-]+@([\w.-]+):(.+)$/.exec(address) ??
    /^()([\w-]+\/[\w.-]+)$/.exec(address) ??
    [];
  return path && `${host || 'github.com'}/${path.replace(/(\.git)?\/*$/, '')}`.toLowerCase();
}

/** Nothing unless the entry points at a git repository other than the marketplace's. */
export function originOf(entry: JsonObject): Origin | undefined {
  const source = entry[sourceKeyOf(entry)];
  // A plain text is a folder of the marketplace, unless it is a whole address.
  const fields = isRecord(source) ? source : { source: 'url', url: textOf(source)?.match(/.*:.*/)?.[0] };
  if (!['url', 'git-subdir', 'github'].includes(String(fields.source))) return undefined;
  const address = textOf(fields.source === 'github' ? fields.repo : fields.url) ?? '';
  const repository = repositoryAt(address);
  if (!repository) return undefined;
  return {
    repository,
    url: address.includes(':') ? address : undefined,
    path: (textOf(fields.path) ?? '').replace(/^\.(\/|$)|\/+$/g, ''),
    ref: textOf(fields.ref),
    sha: textOf(fields.sha),
  };
}

/** Every `repositoryAt` that leads to a listed plugin. Its source may give a name that it has had before. */
export function addressesOf({ repository, named }: Listing): string[] {
  const present = repositoryAt(repository.url);
  if (!present) return [];
  const host = present.slice(0, present.indexOf('/'));
  return unique([present, ...(named ? [named, `${host}/${named}`] : [])]);
}
