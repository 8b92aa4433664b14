import { UserError } from '../../support/errors.ts';

export type Warn = (message: string) => void;

/** The result of `read`, or undefined after a warning if that fails in a way that the user can mend. */
export function orWarn<T>(read: () => T, warn: Warn): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
    return undefined;
  }
}
