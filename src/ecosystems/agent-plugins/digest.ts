// Locks hold digests from earlier releases. The same files must keep theirs, or every pin would seem rewritten.
import { entryAt } from '../../sources/tree.ts';
import { digest, unique } from '../../support/data.ts';
import type { Candidate } from './read/candidates.ts';
import type { Variant } from './validate/variants.ts';

/** No listing holds the root's own id, so its entries stand in. */
async function idOf({ files: { tree, folder }, listing = [] }: Candidate): Promise<string> {
  const entries = folder ? [await entryAt(tree, folder)] : listing;
  return JSON.stringify([folder, entries.map((entry) => [entry?.name, entry?.kind, entry?.oid])]);
}

/** What an entry adds to its folder. With no manifest, that includes the description. */
function inlineOf({ inline, entry, manifest }: Variant): string[] {
  const fields = { ...inline, ...(!manifest && { description: entry?.value.description }) };
  const text = JSON.stringify(fields);
  return text === '{}' ? [] : [text];
}

/** Covers each tool's folder and what its entry adds, also for a tool that would load none of it. */
export async function digestOf(variants: Variant[], withheld: boolean): Promise<string> {
  const folders = await Promise.all(variants.map(({ candidate }) => idOf(candidate)));
  // An entry that a tool only borrows counts with the tool that it was written for.
  const isBorrowed = ({ tool, entry, guest }: Variant) =>
    !guest && entry?.tool !== tool && variants.some((other) => other.tool === entry?.tool);
  const fields = variants.filter((variant) => !isBorrowed(variant)).flatMap(inlineOf);
  return digest(
    JSON.stringify([unique(folders).sort(), unique(withheld ? [...fields, 'withheld'] : fields).sort()]),
  );
}
