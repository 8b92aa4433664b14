const words = (text: string) => new Set(text.split(/\s+/));

/**
 * The language's own names and the engine's. d6e gives no full list of the web standards that it fills in, so
 * every one that it plausibly has is here: a missed warning costs less than a false one.
 */
const PROVIDED = words(`$input $sources $caller sql
  AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
  FinalizationRegistry Float16Array Float32Array Float64Array Function Infinity Int8Array Int16Array Int32Array
  InternalError Intl Iterator JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp
  Set SharedArrayBuffer String Symbol SyntaxError TypeError URIError Uint8Array Uint8ClampedArray Uint16Array
  Uint32Array WeakMap WeakRef WeakSet arguments decodeURI decodeURIComponent encodeURI encodeURIComponent escape eval
  globalThis isFinite isNaN parseFloat parseInt undefined unescape
  Blob Buffer DOMException TextDecoder TextEncoder URL URLSearchParams atob btoa clearInterval clearTimeout console
  crypto global navigator performance queueMicrotask self setImmediate setInterval setTimeout structuredClone window`);

/** An import makes its library a global too, under a name such as these. */
const LIBRARIES = words('CryptoJS PDFLib PptxGenJS XLSX docx fontkit');

export const isProvided = (name: string, imports: boolean): boolean =>
  PROVIDED.has(name) || (imports && LIBRARIES.has(name));

export function fixForGlobal(name: string): string {
  if (PROVIDED.has(`$${name}`)) return `Write $${name}.`;
  if (name === 'require') return 'Use "import" for an @d6e-ai/ library, and copy other code into the script.';
  if (LIBRARIES.has(name)) return 'Import it from its @d6e-ai/ library: only an import loads one.';
  if (name === 'fetch' || name === 'XMLHttpRequest')
    return 'A script has no network. Use a Fetch input or an effect.';
  if (name === 'process') return 'A script has no environment. Pass the value in through $input.';
  return 'Declare it, or correct its spelling. The engine provides $input, $sources, $caller and sql.';
}
