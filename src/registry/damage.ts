import { UserError } from '../support/errors.ts';

/** A damaged registry stops the run: taken for an empty one, it would lose every name and pin. */
export const damaged = (path: string, why: string): UserError =>
  new UserError(`${path} is damaged: ${why}. Mend it, or restore it from git history. Nothing was written.`);
