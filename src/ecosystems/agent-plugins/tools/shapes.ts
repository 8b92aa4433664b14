// What a client accepts in a field. A JSON Schema would not do: the same field is fatal to one client and
// harmless to the next, and null is a value like any other.
import { isRecord } from '../../../support/data.ts';

export interface Shape {
  accepts: (value: unknown) => boolean;
  /** Completes "must be …". */
  wanted: string;
}

/** By key. A key that is absent passes. */
export type Shapes = Record<string, Shape>;

export const shape = (wanted: string, accepts: Shape['accepts']): Shape => ({ wanted, accepts });

export const matching = (pattern: RegExp, wanted: string): Shape =>
  shape(wanted, (value) => typeof value === 'string' && pattern.test(value));

export const anyOf = (wanted: string, ...shapes: Shape[]): Shape =>
  shape(wanted, (value) => shapes.some(({ accepts }) => accepts(value)));

export const orNull = ({ wanted, accepts }: Shape): Shape =>
  shape(wanted, (value) => value === null || accepts(value));

export const listOf = (item: Shape, wanted = `a list, each item ${item.wanted}`): Shape =>
  shape(wanted, (value) => Array.isArray(value) && value.every(item.accepts));

export const oneOrMany = (item: Shape): Shape =>
  anyOf(`${item.wanted}, or a list of them`, item, listOf(item));

export const mapOf = (item: Shape, key = /^/): Shape =>
  shape(
    `an object, each value ${item.wanted}`,
    (value) =>
      isRecord(value) &&
      Object.entries(value).every(([name, child]) => key.test(name) && item.accepts(child)),
  );

/** An object that may have other keys too. */
export const objectWith = (wanted: string, required: Shapes, optional: Shapes = {}): Shape =>
  shape(
    wanted,
    (value) =>
      isRecord(value) &&
      Object.entries(required).every(([key, { accepts }]) => accepts(value[key])) &&
      Object.entries(optional).every(([key, { accepts }]) => value[key] === undefined || accepts(value[key])),
  );

export const objectWithOnly = (wanted: string, required: Shapes, optional: Shapes = {}): Shape => {
  const { accepts } = objectWith(wanted, required, optional);
  const isKnown = (key: string) => Object.hasOwn(required, key) || Object.hasOwn(optional, key);
  return shape(wanted, (value) => accepts(value) && Object.keys(value as object).every(isKnown));
};

export const TEXT = shape('text in quotes', (value) => typeof value === 'string');
export const TEXTS = listOf(TEXT, 'a list of texts, such as ["one", "two"]');
export const OBJECT = shape('an object', isRecord);
export const FLAG = shape('true or false', (value) => typeof value === 'boolean');
export const COUNT = shape('a whole number', (value) => Number.isSafeInteger(value) && Number(value) > 0);
export const WEB_ADDRESS = shape('a URL', (value) => typeof value === 'string' && URL.canParse(value));
export const AUTHOR = objectWith('an object such as {"name": "Acme"}', { name: matching(/./, 'text') });
export const DOT_PATH = matching(/^\.\//, 'a path that starts with "./"');
