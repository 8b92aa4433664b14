export const WORDS =
  `account approve audit balance batch budget calendar client column contract customer daily
  deadline draft expense export filter forecast invoice ledger meeting monthly order payment policy receipt
  record region report review schedule summary supplier target team ticket total vendor weekly`.split(/\s+/);

const SUPPLY = 4_000_000;

function words(length) {
  const parts = [];
  for (let state = 1, count = 1, size = 0; size < length; count++) {
    state = (state * 48_271) % 2_147_483_647;
    parts.push(WORDS[state % WORDS.length] + (count % 12 === 0 ? '.\n' : ' '));
    size += parts.at(-1).length;
  }
  return parts.join('');
}

// Cutting from one long text is what makes 100,000 repositories cheap to set up.
const TEXT = words(SUPPLY + 100_000);

/** About `length` characters of sentences, always the same for one seed. */
export function prose(seed, length) {
  const start = TEXT.indexOf(' ', (seed * 7919) % SUPPLY) + 1;
  return TEXT.slice(start, TEXT.indexOf(' ', start + length));
}

export const line = (seed, length) => prose(seed, length).replaceAll('\n', ' ');
