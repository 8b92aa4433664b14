import type { Imported } from '../ecosystems/agent-plugins/publish/import.ts';
import { groupBy } from '../support/data.ts';
import { plural } from '../support/words.ts';
import type { Report } from './document.ts';

export function importReport({ sources, pinned, left }: Imported, list: string): Report {
  const added: Report = [
    { kind: 'notice', tone: 'good', text: `Added ${plural(sources.length, 'source')} to ${list}.` },
    { kind: 'paragraph', text: sources.map(({ name }) => name).join(', ') },
    {
      kind: 'notice',
      tone: 'warning',
      text:
        'Their pins will now move: each run pins these entries to the newest valid version' +
        `${pinned.length > 0 ? `, in place of the commit that you chose for ${pinned.length} of them` : ''}. ` +
        `To keep one where it is, delete its source from ${list} before the next run.`,
    },
  ];
  const reasons = [...groupBy(left, ({ why }) => why)].map(
    ([why, entries]) => `${entries.map(({ name }) => name).join(', ')}: ${why}`,
  );
  const kept: Report = [
    { kind: 'heading', text: `Left as they are (${left.length})` },
    { kind: 'list', items: reasons },
  ];
  return [
    ...(sources.length > 0 ? added : [{ kind: 'paragraph', text: `No source to add to ${list}.` } as const]),
    ...(left.length > 0 ? kept : []),
  ];
}
