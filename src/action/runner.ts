import * as core from '@actions/core';
import type { Setting } from '../commands/settings.ts';
import type { Report } from '../report/document.ts';
import { oneLine, withoutCommands } from '../report/inert.ts';
import { toMarkdown } from '../report/markdown.ts';
import { toText } from '../report/terminal.ts';
import { UserError } from '../support/errors.ts';
import type { Finding } from '../findings/finding.ts';

export const input: Setting = (name) => core.getInput(name) || undefined;

export const workspace = (): string => process.env.GITHUB_WORKSPACE || process.cwd();

export function requireToken(): string {
  const token = input('token');
  if (!token)
    throw new UserError(
      'The "token" input is empty. Leave it out to use the workflow\'s own, or check the secret that it names.',
    );
  return token;
}

const forLog = (text: string) => withoutCommands(oneLine(text));

export const warn = (text: string): void => core.warning(forLog(text));

export const fail = (text: string): void => core.setFailed(forLog(text));

/** Marks a finding on its line. Its file is relative to `folder`, which is relative to the workspace. */
export function annotate({ severity, rule, message, file, line, column }: Finding, folder = ''): void {
  const path = file && forLog(folder ? `${folder}/${file}` : file);
  core[severity](forLog(message), { title: rule, file: path, startLine: line, startColumn: column });
}

/** To the log, and to the job's summary where there is one. */
export async function publishReport(report: Report): Promise<void> {
  core.info(toText(report));
  if (process.env.GITHUB_STEP_SUMMARY) await core.summary.addRaw(toMarkdown(report)).write();
}
