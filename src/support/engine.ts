import { setFlagsFromString } from 'node:v8';

/** An Action cannot be given Node flags, so these are set from inside. */
export function tuneEngine(): void {
  // On a machine with much memory, V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  // `fetch` parses HTTP with WebAssembly, and optimising that costs more than all the parsing.
  setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
  // Most of what is young is garbage, so more threads only wait for each other.
  setFlagsFromString('--no-parallel-scavenge');
}
