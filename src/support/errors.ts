/** A failure that the user can mend. The shells print its message, with no stack trace. */
export class UserError extends Error {}

/** A bad input or flag. The CLI exits with 2. */
export class UsageError extends UserError {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const codeOf = (error: unknown): unknown =>
  error instanceof Error && 'code' in error ? error.code : undefined;
