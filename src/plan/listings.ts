import { relative, sep } from 'node:path';
import type { Listing } from '../ecosystems/publication.ts';
import type { IndexRow } from '../registry/formats.ts';
import type { Inputs } from './inputs.ts';
import type { Choice } from './versions/choices.ts';

/** What the ecosystem publishes an app from. A version adopted from another script has too little on record. */
export function listingOf(
  { app, repository, latest }: Choice,
  row: IndexRow,
  { source, settings }: Pick<Inputs, 'source' | 'settings'>,
): Listing | undefined {
  const { name, owner } = repository;
  const url = source.links.repository(name);
  const folder = source.links.folder?.(name);
  return (
    latest.contents && {
      row,
      repository: { id: app.repository, name, url, remote: `${url}.git`, ownerId: owner },
      about: {},
      commit: source.hosted ? latest.commit : undefined,
      folder: folder && relative(settings.root, folder).replaceAll(sep, '/'),
      contents: latest.contents,
    }
  );
}
