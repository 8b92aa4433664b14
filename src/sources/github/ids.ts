/** A node id holds the MessagePack array `[0, id]`. These are its first bytes for an id of 32 or 64 bits. */
const PACKED_ID = /^9200(?:ce([0-9a-f]{8})|cf([0-9a-f]{16}))$/;

/**
 * An object's numeric id, or nothing if it cannot be told. `databaseId` may be null past 31 bits, and
 * Enterprise Server has no `fullDatabaseId`, so such an id is read from the node id.
 */
export function numericId({
  id,
  databaseId,
}: {
  id: string;
  databaseId?: number | null;
}): number | undefined {
  if (databaseId) return databaseId;
  const packed = Buffer.from(/^[A-Z]+_([\w-]+)$/.exec(id)?.[1] ?? '', 'base64url').toString('hex');
  const [, short, long] = PACKED_ID.exec(packed) ?? [];
  const value = Number.parseInt(short ?? long ?? '', 16);
  return Number.isSafeInteger(value) ? value : undefined;
}
