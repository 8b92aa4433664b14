// The commands that launch or install from a package registry.
import type { Notes } from './facts.ts';
import { hasOption, splitArguments, valuesOf } from './options.ts';
import { ROOT, SELF, UNKNOWN, isExact, shown } from './values.ts';

const NPM = '-p -c -C -w --package --call --prefix --cwd --dir --filter --registry --cache --loglevel --omit';
const PYPI =
  '-c -e -f -i -p -r -t -w --cache-dir --constraint --directory --editable --env-file --extra --extra-index-url --find-links --from --group --index --index-url --prefix --project --python --requirement --spec --target --with --with-requirements';

const NPM_LAUNCH = /^(?:npx|bunx|pnpx|npm (?:exec|x)|bun x|(?:pnpm|yarn) dlx)(?= )/;
const NPM_INSTALL = /^(?:npm|pnpm|yarn|bun) (?:global add|install|add|ci|i)(?= )/;
const NPM_SCRIPT = /^(?:(?:npm|pnpm|yarn|bun) start|(?:npm|pnpm|yarn) run)(?= )/;
const PYPI_LAUNCH = /^(?:uvx|uv tool run|pipx run)(?= )/;
const PYPI_INSTALL = /^(?:pip|pipx|uv pip|uv tool) install(?= )|^uv add(?= )/;
const OTHER_INSTALL = /^(?:apt|apt-get|brew|cargo|gem|go) install(?= )/;

const EXACT = /(?:@v?\d+\.\d+\.\d+(?:[-+][\w.+-]+)?|==\d[\w.!+]*|[#@/][\da-f]{40}\b.*)$/;

const isLocal = (spec: string) => /^[./~]|^file:/.test(spec) || [ROOT, SELF].includes(spec.charAt(0));

/** uvx takes `tool@1.0` for `tool==1.0`. */
const pypiSpec = (spec: string) => spec.replace(/;.*|\s/gs, '').replace(/^([\w.[\],-]+)@(?=\d)/, '$1==');

export function notePackage(registry: string, spec: string, notes: Notes, launch?: { local: boolean }): void {
  if (spec === '') return;
  if (spec.length > 300) {
    notes.facts.packages.add(`${registry}:*`);
    return;
  }
  if (isLocal(spec)) {
    notes.use({ path: spec, how: 'project' });
    return;
  }
  const item = `${registry}:${shown(registry === 'pypi' ? pypiSpec(spec) : spec)}`;
  notes.facts.packages.add(item);
  if (launch && isExact(spec) && !EXACT.test(item) && !notes.facts.unpinned.has(item))
    notes.facts.unpinned.set(item, { offset: notes.offset, ...launch });
}

function npmLaunch(words: string[], notes: Notes, prefersInstalled: boolean): string[] {
  const line = splitArguments(words, NPM, true);
  if (hasOption(line, '--no-install', '--no', '--offline')) return line.operands;
  const named = valuesOf(line, '-p', '--package');
  for (const spec of named.length > 0 ? named : line.operands.slice(0, 1)) {
    const local = prefersInstalled && !hasOption(line, '-y', '--yes') && !spec.includes('@', 1);
    notePackage('npm', spec, notes, { local });
  }
  return line.operands;
}

function pypiLaunch(words: string[], notes: Notes, isTool: boolean): string[] {
  const line = splitArguments(words, PYPI, true);
  const [from = isTool ? line.operands[0] : undefined] = valuesOf(line, '--from', '--spec');
  for (const spec of [from ?? '', ...valuesOf(line, '--with', '-w')])
    notePackage('pypi', spec, notes, { local: false });
  for (const path of valuesOf(line, '--with-requirements')) notes.use({ path, how: 'run', language: 'pip' });
  for (const path of valuesOf(line, '--project', '--directory')) notes.use({ path, how: 'project' });
  return line.operands;
}

/** Gives the command that it goes on to run, which may be empty, or nothing if it is not one of these. */
export function notePackages(name: string, words: string[], notes: Notes): string[] | undefined {
  const isNpm = /^(?:npm|pnpm|yarn|bun)$/.test(name);
  // These take options before their verb too.
  const all = isNpm || name === 'uv' ? splitArguments(words, isNpm ? NPM : PYPI, true).operands : words;
  const start = `${[name, ...all.slice(0, 2)].join(' ')} `;
  const after = (verb: RegExp) => {
    const match = verb.exec(start)?.[0];
    return match === undefined
      ? undefined
      : [...words.slice(0, words.length - all.length), ...all.slice(match.split(' ').length - 1)];
  };
  let rest;
  if ((rest = after(NPM_LAUNCH))) return npmLaunch(rest, notes, !start.includes(' dlx '));
  if ((rest = after(PYPI_LAUNCH))) return pypiLaunch(rest, notes, true);
  if ((rest = after(/^uv run(?= )/))) return pypiLaunch(rest, notes, false);
  if ((rest = after(NPM_INSTALL))) {
    const line = splitArguments(rest, NPM);
    for (const spec of line.operands) notePackage('npm', spec, notes);
    const [folder = UNKNOWN] = valuesOf(line, '--prefix', '--cwd', '--dir', '-C');
    if (line.operands.length === 0)
      notes.use({ path: `${folder}/package.json`, how: 'run', language: 'npm' });
  } else if ((rest = after(NPM_SCRIPT) ?? after(/^bun run(?= )/))) {
    const line = splitArguments(rest, NPM, true);
    for (const path of valuesOf(line, '--prefix', '--cwd', '--dir', '-C'))
      notes.use({ path, how: 'project' });
    if (name === 'bun') return undefined;
  } else if ((rest = after(PYPI_INSTALL))) {
    const line = splitArguments(rest, PYPI);
    for (const spec of [...line.operands, ...valuesOf(line, '-e', '--editable')])
      notePackage('pypi', spec, notes);
    for (const path of valuesOf(line, '-r', '--requirement'))
      notes.use({ path, how: 'run', language: 'pip' });
  } else if ((rest = after(OTHER_INSTALL))) {
    for (const spec of splitArguments(rest, '--root --version -v').operands)
      notePackage(name.replace('-get', ''), spec, notes);
  } else return undefined;
  return [];
}
