import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Ecosystem, Offer } from '../ecosystems/ecosystem.ts';
import { ECOSYSTEMS } from '../ecosystems/index.ts';
import { namespaceFinding } from '../plan/trust/namespaces.ts';
import type { VerifiedList } from '../registry/verified-list.ts';
import { FolderTree } from '../sources/folder/tree.ts';
import { Unreadable } from '../sources/source.ts';
import { UsageError, UserError } from '../support/errors.ts';
import { isError, sortFindings, type Finding } from '../findings/finding.ts';
import { ignoredFiles } from './ignored-files.ts';

export interface Validation {
  folder: string;
  ecosystem: Ecosystem;
  valid: boolean;
  apps: { namespace?: string; name: string; version?: string; valid: boolean; note?: string }[];
  findings: Finding[];
}

/** The repository's owner, and the verified list that may grant them a namespace. */
export interface Publisher {
  login: string;
  list: VerifiedList;
}

/** Judges a folder as discovery would. `preferred` is used unless the folder is plainly of another ecosystem. */
export async function validate(
  path: string,
  preferred: Ecosystem,
  publisher?: Publisher,
): Promise<Validation> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${path} does not exist. Give the folder that holds the manifest.`);
  const folder = resolve(stats.isDirectory() ? path : dirname(path));
  const tree = new FolderTree(folder);
  try {
    const root = (await tree.list('')) ?? [];
    const ecosystem =
      [preferred, ...Object.values(ECOSYSTEMS)].find((candidate) => candidate.recognises(root)) ?? preferred;
    const inspection = await ecosystem.inspect(tree, {});
    const judged = inspection.offers.map((offer) => ({
      offer,
      findings: [
        ...offer.findings,
        ...ownership(offer, publisher),
        ...(offer.release ? ignoredFiles(folder, offer.release) : []),
      ],
    }));
    const findings = sortFindings([...inspection.findings, ...judged.flatMap((app) => app.findings)]);
    const apps = judged.map(({ offer: { namespace, name, release }, findings }) => ({
      namespace,
      name,
      version: release?.version,
      valid: !findings.some(isError),
      note: release?.note,
    }));
    return { folder, ecosystem, valid: !findings.some(isError), apps, findings };
  } catch (error) {
    throw error instanceof Unreadable
      ? new UserError(`${path} could not be read (${error.message}). Check its permissions.`)
      : error;
  }
}

function ownership({ namespace, places }: Offer, publisher: Publisher | undefined): Finding[] {
  if (namespace === undefined || !publisher) return [];
  const login = publisher.login.toLowerCase();
  const grants = publisher.list.grants.filter((grant) => grant.namespace === namespace);
  const owners = grants.length > 0 ? grants.flatMap((grant) => grant.owners) : [namespace];
  return owners.includes(login) ? [] : [namespaceFinding(namespace, { name: `${login}/` }, places.namespace)];
}
