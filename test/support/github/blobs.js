const TEXT_LIMIT = 512_000;
const BYTES_SNIFFED = 8000;

function decode(bytes, transcodes) {
  const mark = bytes.subarray(0, 2).toString('hex');
  if (transcodes && mark === 'fffe') return new TextDecoder('utf-16le').decode(bytes);
  if (transcodes && mark === 'feff') return new TextDecoder('utf-16be').decode(bytes);
  if (bytes.subarray(0, BYTES_SNIFFED).includes(0)) return null;
  // Bytes that are not UTF-8 turn into U+FFFD, with nothing to say so.
  return new TextDecoder('utf-8', { ignoreBOM: !transcodes }).decode(bytes);
}

/** What GraphQL tells of a blob's content. */
export function blobContent(bytes, transcodes) {
  const text = decode(bytes.subarray(0, TEXT_LIMIT), transcodes);
  return { text, isBinary: text === null, isTruncated: text !== null && bytes.length > TEXT_LIMIT };
}
