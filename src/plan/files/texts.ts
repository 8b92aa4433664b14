// A README and a changelog are too long for the lock, and live only in the detail file.
import type { Texts } from '../../ecosystems/ecosystem.ts';
import type { TextsRequest } from '../../read/library.ts';
import type { AppRecord, Pin } from '../../registry/lock.ts';
import { Unreadable } from '../../sources/source.ts';
import type { Inputs } from '../inputs.ts';
import type { Choice } from '../versions/choices.ts';

/** What this run read of a version. Null where the texts are certainly not to be had. */
export function freshTexts(app: AppRecord, pin: Pin, library: Inputs['library']): Texts | null | undefined {
  const texts = library.textsOf(app, pin.commit);
  return texts instanceof Unreadable ? undefined : texts;
}

/** The texts that the detail file needs and lacks, and that this run has not tried to read. */
export function owedTexts({ app, latest, served }: Choice, { library, survey }: Inputs): TextsRequest[] {
  return served.flatMap((pin) => {
    const { commit } = pin;
    const owed =
      (pin.changelog ?? pin.editedChangelog) === undefined || (pin === latest && app.textsAt !== commit);
    if (!owed || commit === undefined || library.textsOf(app, commit) !== undefined) return [];
    const repository = survey.candidate(app.repository);
    return repository ? { repository, commit, name: app.name } : [];
  });
}
