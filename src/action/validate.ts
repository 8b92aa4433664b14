import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { context } from '@actions/github';
import { DEFAULTS } from '../commands/settings.ts';
import { validate, type Publisher } from '../commands/validate.ts';
import { ecosystemNamed } from '../ecosystems/index.ts';
import { requireVerifiedList } from '../registry/open.ts';
import { EMPTY_LIST } from '../registry/verified-list.ts';
import { validationReport } from '../report/validation.ts';
import { annotate, fail, input, publishReport, workspace } from './runner.ts';

/** An author whose namespace is granted points `verified-path` at a file with that grant. */
function publisher(): Publisher | undefined {
  if (!process.env.GITHUB_REPOSITORY) return undefined;
  const path = input('verified-path') ?? DEFAULTS['verified-path'];
  const file = resolve(workspace(), path);
  return {
    login: context.repo.owner,
    list: existsSync(file) ? requireVerifiedList(readFileSync(file), path).list : EMPTY_LIST,
  };
}

export async function runValidate(): Promise<void> {
  const validation = await validate(
    resolve(workspace(), input('path') ?? '.'),
    ecosystemNamed(input('ecosystem')),
    publisher(),
  );
  const folder = relative(workspace(), validation.folder).replaceAll(sep, '/');
  for (const finding of validation.findings) annotate(finding, folder);
  await publishReport(validationReport(validation));
  if (!validation.valid)
    fail(`A registry would reject this ${validation.ecosystem.noun}. The annotations say what to change.`);
}
