import { UserError } from '../support/errors.ts';
import { oneLine, visible, withoutCommands } from './inert.ts';

/** Only a bug of ours gets a stack trace. */
export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return withoutCommands(oneLine(error.message));
  const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return withoutCommands(visible(`This is a bug in d6e-app-registry; please report it.\n${trace}`));
}
