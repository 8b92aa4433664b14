import { isUtf8 } from 'node:buffer';

export type Decoded =
  | { text: string; encoding: 'utf-8' | 'utf-16'; bom: boolean }
  /** `line` holds the first byte that could not be read. */
  | { text?: undefined; line: number };

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // With no BOM, YAML's own rule applies: the first character is ASCII.
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return undefined;
}

/** Reads UTF-8 or UTF-16, drops a BOM and makes every line end in LF. Never guesses a code page. */
export function decodeText(bytes: Uint8Array): Decoded {
  const order = utf16Order(bytes);
  const raw = order
    ? new TextDecoder(order, { ignoreBOM: true }).decode(bytes)
    : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
  const text = raw.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  const sound = order ? !text.includes('\uFFFD') : isUtf8(bytes);
  // A NUL marks UTF-32 or a binary file.
  if (sound && !text.includes('\0')) {
    return { text, encoding: order ? 'utf-16' : 'utf-8', bom: raw.startsWith('\uFEFF') };
  }
  return { line: text.slice(0, text.indexOf(sound ? '\0' : '\uFFFD')).split('\n').length };
}
