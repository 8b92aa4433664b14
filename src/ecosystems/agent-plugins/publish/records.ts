// What the next run has to know about each name in one tool's file.
import { isRecord, remember } from '../../../support/data.ts';
import { checksumsOf, type EditedEntry } from './fields.ts';
import type { FoundCatalog } from './found.ts';
import type { JsonObject } from './marketplace-file.ts';
import type { Member } from './member.ts';
import type { NameRecord } from './memory.ts';
import { bareNameOf, nameOf, originOf } from './origin.ts';

/** The records of the last run, brought up to date step by step. */
export class NameRecords {
  readonly all = new Map<string, NameRecord>();

  /** `holders` are from before each tool had names of its own, and count for all tools. */
  constructor(
    { records, file }: FoundCatalog,
    readonly holders: ReadonlyMap<string, number>,
    edits: ReadonlyMap<string, EditedEntry>,
  ) {
    for (const [name, { holder, kept, wrote, alias }] of records)
      this.all.set(name, { holder, kept, wrote: wrote && 'gone', alias, edits: edits.get(name) });
    // People may still have a plugin under a name that the operator has renamed.
    const renames = file?.header?.renames;
    for (const old of Object.keys(isRecord(renames) ? renames : {})) {
      const name = bareNameOf({ name: old }) ?? old;
      if (this.get(name).holder === undefined) this.#own(name).kept ??= '';
    }
  }

  get(name: string): NameRecord {
    const holder = this.holders.get(name);
    return this.all.get(name) ?? (holder === undefined ? {} : { holder, wrote: 'gone' });
  }

  keepByHand(name: string, entry: JsonObject): void {
    const record = this.#own(name);
    record.kept = originOf(entry)?.repository ?? '';
    // A recall has to spell it as the entry did, also after that is deleted.
    const spelt = nameOf(entry) ?? name;
    if (spelt !== name) record.alias ??= { app: name, entry: spelt };
  }

  /** The operator's fields were written for one plugin, so they do not pass to another. */
  give({ name, app }: Member): void {
    const record = this.#own(name);
    if (record.holder !== app.repository.id)
      Object.assign(record, { wrote: undefined, alias: undefined, edits: undefined });
    Object.assign(record, { holder: app.repository.id, kept: undefined });
  }

  noteListing({ name, app }: Member, entry: JsonObject, edited: string[] = []): void {
    const alias = { app: app.row.name, entry: nameOf(entry) };
    Object.assign(this.#own(name), {
      wrote: 'listing',
      checksums: checksumsOf(entry, edited),
      alias: alias.app === name && alias.entry === name ? undefined : alias,
      edits: undefined,
    });
  }

  /** A recall by renaming has no entry. */
  note(name: string, wrote: 'copy' | 'recall', entry?: JsonObject): void {
    Object.assign(this.#own(name), { wrote, checksums: entry && checksumsOf(entry) });
  }

  #own(name: string): NameRecord {
    return remember(this.all, name, () => this.get(name));
  }
}
