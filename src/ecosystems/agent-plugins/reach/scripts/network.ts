// The commands that connect to an address that they are given.
import { hostOf } from './addresses.ts';
import type { Notes } from './facts.ts';
import { hasOption, splitArguments, valuesOf } from './options.ts';
import { DOWNLOAD, UNKNOWN } from './values.ts';

const CURL =
  '-A -b -c -C -d -D -e -E -F -H -K -m -o -r -T -u -w -x -X -y -Y -z --cacert --cert --config --connect-timeout --cookie --cookie-jar --data --data-binary --data-raw --data-urlencode --dump-header --form --form-string --header --json --key --limit-rate --max-filesize --max-redirs --max-time --noproxy --output --output-dir --proto --proto-redir --proxy --range --referer --request --resolve --retry --retry-delay --retry-max-time --unix-socket --upload-file --url --user --user-agent --write-out';
const WGET =
  '-O -o -P -T -t -U -i --directory-prefix --header --output-document --post-data --post-file --timeout --tries --user-agent';

/** Those whose first operand is a host, with their options that take a value. */
const DIALERS = new Map([
  ...['nc', 'ncat', 'netcat', 'telnet', 'ftp'].map((name) => [name, '-c -e -i -p -q -s -w'] as const),
  ...['ssh', 'sftp'].map((name) => [name, '-b -D -F -i -J -l -L -o -p -P -R'] as const),
  ...['dig', 'nslookup', 'ping'].map((name) => [name, '-c -i -M -p -s -t -w -W'] as const),
]);

function download(name: 'curl' | 'wget', words: string[], notes: Notes): string {
  const line = splitArguments(words, name === 'curl' ? CURL : WGET);
  if (hasOption(line, '--version', '--help')) return UNKNOWN;
  const addresses = [...line.operands, ...valuesOf(line, '--url')].filter(Boolean);
  const address = addresses.find(hostOf) ?? addresses[0] ?? UNKNOWN;
  for (const each of [address, ...addresses, ...valuesOf(line, '--proxy')]) notes.connect(each);

  const files = valuesOf(line, ...(name === 'curl' ? ['-o', '--output'] : ['-O', '--output-document']));
  const keepsName = name === 'curl' ? hasOption(line, '-O', '--remote-name') : files.length === 0;
  if (keepsName) files.push(address.slice(address.lastIndexOf('/') + 1));
  for (const file of files) save(file, address, notes);
  return DOWNLOAD + address;
}

export function save(file: string, address: string, notes: Notes): void {
  if (file === '' || file === '-' || file === UNKNOWN || file.startsWith('/dev/')) return;
  for (const path of [file, `./${file}`]) notes.saved.set(path, address);
}

/** Gives what the command prints, or nothing if it is not one of these. */
export function noteConnection(name: string, words: string[], notes: Notes): string | undefined {
  if (name === 'curl' || name === 'wget') return download(name, words, notes);
  const valued = DIALERS.get(name);
  if (valued !== undefined) {
    const line = splitArguments(words, valued, true);
    if (!hasOption(line, '-l', '-U') || name === 'ssh') notes.connect(line.operands[0] ?? '');
  } else if (name === 'scp' || name === 'rsync') {
    for (const word of splitArguments(words, '-e -i -o -P').operands)
      notes.connect(/^([^/:]+):/.exec(word)?.[1] ?? '');
  } else if (name === 'git' && words[0] === 'clone') {
    const [remote = ''] = splitArguments(words.slice(1), '-b -c -o --branch --depth --filter').operands;
    if (remote.includes(UNKNOWN)) notes.connect(remote);
  } else return undefined;
  return UNKNOWN;
}
