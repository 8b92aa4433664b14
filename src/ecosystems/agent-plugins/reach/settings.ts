// Tells a script's own switches from the variables that may give it something of the user's. Names are enough
// for that, since a plugin does not choose the names under which users keep their secrets.

const words = (list: string) => new RegExp(`(?:^|_)(?:${list.replaceAll(' ', '|')})S?(?:_|$)`, 'i');

/** A credential, or where to send something. */
const VALUABLE = [
  /KEY|TOKEN|SECRET|PASSW|PASSPHRASE|CRED|AUTH|COOKIE|CERT|PRIVATE|WEBHOOK|PROXY|MNEMONIC|ENDPOINT|HEADER|CONN/i,
  words(
    'PASS PWD PW PAT PIN SK JWT PEM SEED SSH GPG DSN DB URL URI HOST ADDR ADDRESS BASE SERVER API SESSION',
  ),
];

/** A flag, a number or a level. */
const SWITCH = words(
  'ENABLED? DISABLED? NO FORCE SKIP STRICT QUIET VERBOSE DEBUG DRY MODE LEVEL MODEL MAX MIN LIMIT COUNT RETRIE ' +
    'TIMEOUT INTERVAL DELAY TTL MS SEC SECOND MINUTE HOUR DAY PID PORT',
);

/** For `note-keeper`: `NOTE_KEEPER_`, `NOTEKEEPER_` and `NK_`. */
function prefixesOf(plugin: string): string[] {
  const parts = plugin.toUpperCase().split(/[^A-Z\d]+/);
  const initials = parts.length > 1 ? [parts.map((part) => part.charAt(0)).join('')] : [];
  return [parts.join('_'), parts.join(''), ...initials].map((prefix) => `${prefix}_`);
}

/** Nearly every release adds such a variable, so counting them would hold back most updates. */
export const isSetting = (variable: string, plugin: string): boolean =>
  !variable.includes('*') &&
  !VALUABLE.some((pattern) => pattern.test(variable)) &&
  (SWITCH.test(variable) || prefixesOf(plugin).some((prefix) => variable.startsWith(prefix)));
