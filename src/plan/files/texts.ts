// A README and a changelog are too long for the lock, and live only in the detail file.
import { withAbsoluteLinks } from '../../ecosystems/common/readme-links.ts';
import type { Texts } from '../../ecosystems/ecosystem.ts';
import type { WantedPin } from '../../read/library.ts';
import type { Localised } from '../../registry/formats.ts';
import { addressesOf, type Addresses } from '../../registry/links.ts';
import type { AppRecord, Pin } from '../../registry/lock.ts';
import { digest, revised } from '../../support/data.ts';
import { categoryOfDeclared, categoryOfWords } from '../curation/category.ts';
import type { Inputs } from '../inputs.ts';
import type { Choice, ServedChoice } from '../versions/choices.ts';

/** A README's links hold the commit and the address, so it is written again when either changes. */
const originOf = ({ commit = '' }: Pin, { web }: Addresses) => digest(`${web} ${commit}`);

export function readmeOf(
  { readme, readmePath }: Texts,
  { commit = '' }: Pin,
  addresses: Addresses,
): Localised {
  if (typeof readme !== 'string' || readmePath === undefined) return readme;
  return withAbsoluteLinks(readme, readmePath, {
    raw: (path) => addresses.file(commit, path),
    page: (path) => addresses.page(commit, path),
  });
}

/** Takes in the short texts, which the index needs on every run. */
export function withTexts(app: AppRecord, { description, about: given = {} }: Texts): AppRecord {
  const category = given.category === undefined ? undefined : categoryOfDeclared(given.category);
  // As it will read back from the lock and the detail file, with no empty keys.
  const about = JSON.parse(JSON.stringify({ ...given, category })) as typeof given;
  return revised(app, {
    description,
    about: Object.keys(about).length > 0 ? about : undefined,
    category: categoryOfWords(app.name, description, about.keywords),
  });
}

/** Takes the latest version's short texts in, if this run has read them. */
export function withLatestTexts(choice: ServedChoice, { library, source }: Inputs): ServedChoice {
  const { app, repository, latest } = choice;
  const excerpt = library.excerptOf(app, latest.commit);
  if (excerpt === undefined) return choice;
  const textsAt = originOf(latest, addressesOf(repository, source.links));
  return { ...choice, app: revised(excerpt ? withTexts(app, excerpt.texts) : app, { textsAt }) };
}

/** The pins whose texts the detail file needs and lacks. */
export function owedTexts({ app, repository, latest, served }: Choice, { source }: Inputs): WantedPin[] {
  const isOwed = (pin: Pin) =>
    (pin.changelog ?? pin.editedChangelog) === undefined ||
    (pin === latest && app.textsAt !== originOf(pin, addressesOf(repository, source.links)));
  return served.filter(isOwed).map((pin) => ({ app, pin }));
}
