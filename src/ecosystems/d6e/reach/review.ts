import { mask } from '../../../scan/credentials.ts';
import type { Field } from '../read/field.ts';

const MAX_STEP_LENGTH = 1_000;

const textOf = (item: Field, key: string) => item.get(key).text;

function describeStf(stf: Field): string {
  const runtime = textOf(stf, 'runtime');
  const command =
    textOf(stf, 'command') ||
    stf
      .get('command')
      .items.map(({ text }) => text)
      .join(' ');
  const { keys } = stf.get('env');
  return [
    `${runtime}, from ${textOf(stf, runtime === 'docker' ? 'image' : 'source')}`,
    ...(command ? [`runs ${command}`] : []),
    ...(keys.length > 0 ? [`asks for ${keys.join(', ')}`] : []),
  ].join('; ');
}

function describeInput(source: Field): string {
  const type = textOf(source, 'type');
  if (type === 'Fetch') return `${textOf(source, 'method') || 'GET'} ${textOf(source, 'url')}`;
  return type === 'Library' ? `library ${textOf(source, 'name')}` : 'a workspace file';
}

function describeWorkflow(workflow: Field): string {
  const steps = [
    ...workflow.get('input_steps').items.map((step) => describeInput(step.get('source'))),
    ...workflow.get('stf_steps').items.map((step) => `STF ${textOf(step, 'stf_name')}`),
    ...workflow.get('effect_steps').items.map((step) => `effect ${textOf(step, 'effect_name')}`),
  ];
  return steps.join(' → ') || 'no steps';
}

/** What an install of a valid manifest creates, in the order that an instance does it. */
export function installSteps(manifest: Field): string[] {
  const each = (list: string, noun: string, describe: (item: Field) => string) =>
    manifest.get(list).items.map((item) => `${noun} ${mask(textOf(item, 'name'), 100)}: ${describe(item)}`);
  return [
    ...each('stfs', 'STF', describeStf),
    ...each('files', 'File', (file) => `uploads ${textOf(file, 'path')}`),
    ...each('effects', 'Effect', (effect) => `${textOf(effect, 'method')} ${textOf(effect, 'url')}`),
    ...each('workflows', 'Workflow', describeWorkflow),
    ...(textOf(manifest, 'template_prompt') ? ["Prompt: joins the agent's system context"] : []),
  ].map((step) => mask(step.replace(/\s+/g, ' '), MAX_STEP_LENGTH));
}
