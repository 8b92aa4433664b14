import type { Place } from '../findings/finding.ts';
import { placesIn } from '../findings/lines.ts';
import { readQuickly } from './yaml-quick.ts';
import { YamlProblem, composeDocument } from './yaml-syntax.ts';
import { expand, type Item } from './yaml-values.ts';

export type KeyPath = readonly (string | number)[];

/** Plain data that remembers where each part of it was written. */
export interface Located {
  value: unknown;
  /** The place of a value, or of its key. Falls back to the nearest ancestor that exists. */
  locate(path: KeyPath, part?: 'key' | 'value'): Place;
}

/** Reads one YAML 1.2 document with anchors and merge keys, in time and memory bounded by its length. */
export function parseYaml(
  text: string,
  file: string,
): Located | { problem: string; fix: string; place: Place } {
  const placeAt = placesIn(text, file);
  let root: Item;
  try {
    root = readQuickly(text) ?? expand(composeDocument(text));
  } catch (error) {
    if (!(error instanceof YamlProblem)) throw error;
    return { problem: error.message, fix: error.fix, place: placeAt(error.offset) };
  }
  return {
    value: root.value,
    locate(path, part = 'value') {
      let item = root;
      for (const key of path) {
        const child = item.children?.get(String(key));
        if (!child) return placeAt(item.keyOffset ?? item.offset);
        item = child;
      }
      // An empty value has no text to point at.
      return placeAt(part === 'key' || item.value === null ? (item.keyOffset ?? item.offset) : item.offset);
    },
  };
}
