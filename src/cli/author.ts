import { join } from 'node:path';
import { PLACEHOLDER_NAMESPACE, init } from '../commands/init.ts';
import {
  layoutOf,
  marketplaceOf,
  repositoryName,
  switchOf,
  topicsOf,
  type Setting,
} from '../commands/settings.ts';
import { status } from '../commands/status.ts';
import { validate } from '../commands/validate.ts';
import { ecosystemNamed } from '../ecosystems/index.ts';
import { DiskStore } from '../publish/disk-store.ts';
import { INDEX_FILE } from '../registry/formats.ts';
import { Registry } from '../registry/registry.ts';
import { statusReport } from '../report/status.ts';
import { findingWithLine, validationVerdict } from '../report/validation.ts';
import { FolderTree } from '../sources/folder/tree.ts';
import { connect } from '../sources/github/connection.ts';
import { HostedSource } from '../sources/hosted.ts';
import { remember } from '../support/data.ts';
import { UserError } from '../support/errors.ts';
import { decodeText } from '../support/text.ts';
import type { Finding } from '../findings/finding.ts';
import { ownCommand } from './catalog.ts';
import { finish, paint, printLine } from './output.ts';
import { findToken } from './token.ts';

async function printWithLines(findings: Finding[], folder: string): Promise<void> {
  const tree = new FolderTree(folder);
  const files = new Map<string, Promise<string[] | undefined>>();
  const linesOf = async (file: string) => {
    const bytes = (await tree.read(file, { maxBytes: 1e6 }))?.bytes;
    return bytes && decodeText(bytes).text?.split('\n');
  };
  // A credential may span lines or be escaped, so no line is shown of a file that holds one.
  const leaky = new Set(findings.filter(({ rule }) => rule === 'secret').map(({ file }) => file));
  for (const finding of findings) {
    const { file, line = 0 } = finding;
    const lines =
      file === undefined || leaky.has(file) ? undefined : await remember(files, file, () => linesOf(file));
    printLine(`${findingWithLine(finding, lines?.[line - 1], paint)}\n`);
  }
}

export async function runValidate(setting: Setting, path: string): Promise<void> {
  const validation = await validate(path, ecosystemNamed(setting('ecosystem')));
  const { valid, ecosystem, apps, findings, folder } = validation;
  const json = switchOf(setting, 'json');
  if (!json) await printWithLines(findings, folder);
  finish({
    json,
    ok: valid,
    data: { valid, ecosystem: ecosystem.name, apps, findings },
    report: () => validationVerdict(validation),
  });
}

export async function runStatus(setting: Setting, name: string): Promise<void> {
  const repository = repositoryName(name, 'owner/repo');
  const layout = layoutOf(setting, process.cwd());
  const store = new DiskStore(layout);
  const registry = new Registry(await store.load(), layout.registry);
  if (registry.rootKey === undefined) {
    throw new UserError(
      `There is no ${registry.pathOf(INDEX_FILE)} here. Run this in a clone of the registry, or give --registry-path.`,
    );
  }
  const { lock } = registry;
  const ecosystem = ecosystemNamed(lock?.ecosystem ?? setting('ecosystem'));
  const token = lock?.source === 'folder' ? undefined : findToken();
  const answer = await status(repository, {
    ecosystem,
    registry,
    store,
    topics: topicsOf(setting, lock?.topics ?? ecosystem.defaultTopics),
    // Nothing is published, so any name that the clients accept will do.
    marketplace: { ...marketplaceOf(setting, layout.root), name: 'registry' },
    source: token === undefined ? undefined : new HostedSource(connect(token)),
  });
  finish({
    json: switchOf(setting, 'json'),
    ok: answer.state === 'listed',
    data: answer,
    report: () => statusReport(answer),
  });
}

export function runInit(setting: Setting, path: string): void {
  const ecosystem = ecosystemNamed(setting('ecosystem'));
  const starter = init(path, ecosystem, { namespace: setting('namespace'), name: setting('name') });
  const steps = [
    ...(starter.namespace === PLACEHOLDER_NAMESPACE
      ? [`Replace ${PLACEHOLDER_NAMESPACE} with the login of the account that will own the repository.`]
      : []),
    `Make it yours, and check it with: ${ownCommand()} validate ${path}`,
    `Push it to a public repository with the topic ${ecosystem.defaultTopics[0] ?? ''}.`,
  ];
  finish({
    json: switchOf(setting, 'json'),
    ok: true,
    data: starter,
    report: () => [
      { kind: 'notice', tone: 'good', text: `Wrote the ${ecosystem.noun} ${starter.name}.` },
      {
        kind: 'list',
        items: [
          ...starter.written.map((file) => join(path, file)),
          ...starter.kept.map((file) => `${join(path, file)} (kept as it was)`),
        ],
      },
      { kind: 'heading', text: 'Next' },
      { kind: 'list', numbered: true, items: steps },
    ],
  });
}
