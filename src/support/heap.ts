import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with much memory, V8 lets the heap grow to four times what is in use before it collects. An
 * Action cannot be given Node flags, so this is set from inside.
 */
export const keepHeapSmall = (): void => setFlagsFromString('--heap-growing-percent=50');
