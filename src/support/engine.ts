import { setFlagsFromString } from 'node:v8';

/** An Action cannot be given Node flags, so these are set from inside. */
export function tuneEngine(): void {
  // On a machine with much memory, V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  // Most loops go over the registry once, and are done before code that inlines has been compiled for them.
  setFlagsFromString('--no-turbo-inlining');
}
