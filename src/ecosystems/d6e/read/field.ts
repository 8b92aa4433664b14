import schema from '../../../../schema/template.schema.json' with { type: 'json' };
import { isRecord } from '../../../support/data.ts';
import type { Place } from '../../../findings/finding.ts';
import type { KeyPath, Located } from '../../../parse/yaml.ts';

/**
 * A part of a manifest that may have any shape. What is absent or of the wrong type reads as nothing, so that
 * every check can run beside the schema's without repeating its findings.
 */
export class Field {
  #items?: Field[];

  constructor(
    private readonly document: Located,
    readonly value: unknown = document.value,
    private readonly parent?: Field,
    private readonly key: string | number = '',
  ) {}

  get(key: string): Field {
    const value = isRecord(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : null;
    return new Field(this.document, value, this, key);
  }

  /** The items of a list. */
  get items(): Field[] {
    if (!Array.isArray(this.value)) return [];
    return (this.#items ??= this.value.map((item, index) => new Field(this.document, item, this, index)));
  }

  /** The keys of a map. */
  get keys(): string[] {
    return isRecord(this.value) ? Object.keys(this.value) : [];
  }

  /** Empty unless the value is text. */
  get text(): string {
    return typeof this.value === 'string' ? this.value : '';
  }

  get place(): Place {
    return this.document.locate(this.#path);
  }

  get #path(): KeyPath {
    return this.parent ? [...this.parent.#path, this.key] : [];
  }
}

export const stfsOf = (manifest: Field, runtime: string): Field[] =>
  manifest.get('stfs').items.filter((stf) => stf.get('runtime').text === runtime);

export const inputSourcesOf = (manifest: Field, type: string): Field[] =>
  manifest
    .get('workflows')
    .items.flatMap((workflow) => workflow.get('input_steps').items)
    .map((step) => step.get('source'))
    .filter((source) => source.get('type').text === type);

/** Every address that the app calls, except those too long for the schema, which could be slow to parse. */
export const urlsOf = (manifest: Field): Field[] =>
  [...manifest.get('effects').items, ...inputSourcesOf(manifest, 'Fetch')]
    .map((call) => call.get('url'))
    .filter(({ text }) => text && text.length <= schema.definitions.url.maxLength);

export const imagesOf = (manifest: Field): Field[] =>
  stfsOf(manifest, 'docker')
    .map((stf) => stf.get('image'))
    .filter((image) => image.text);

export const RESOURCE_LISTS = ['stfs', 'files', 'effects', 'workflows'];
