import type { Writes } from '../plan/files/writer.ts';
import type { Layout } from '../registry/layout.ts';
import type { Files } from '../registry/files.ts';

export interface Store {
  layout: Layout;
  load(): Promise<Files>;
  /** The files as an earlier run has proposed them, while nobody has merged that. */
  loadProposed?(): Promise<Files | undefined>;
  /**
   * Publishes all of `writes` or none. `moved` means that the files have changed since they were loaded. A store
   * may leave out a change to the lock alone, unless `lockNews` says why it matters.
   */
  save(
    writes: Writes,
    message: string,
    lockNews?: () => string | undefined,
  ): Promise<'moved' | { commit?: string }>;
}
