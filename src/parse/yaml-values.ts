// Turns the yaml library's nodes into plain data. Its own conversion is slow: it searches the document for each alias.
import { isAlias, isMap, isScalar, type Alias, type ParsedNode, type YAMLMap } from 'yaml';
import { isRecord } from '../support/data.ts';
import { quote } from '../findings/quote.ts';
import { MAX_DEPTH, YamlProblem, tooDeep } from './yaml-syntax.ts';

export interface Item {
  value: unknown;
  offset: number;
  keyOffset?: number;
  /** By key, or by index as text. */
  children?: Map<string, Item>;
}

/** What aliases may add to a document, in characters. Each value counts as `VALUE_WEIGHT` besides its text. */
const MAX_ALIASED_WEIGHT = 1_000_000;
const VALUE_WEIGHT = 20;
const MERGED_KEY_WEIGHT = 10;

export function expand(root: ParsedNode | null): Item {
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<Alias, ParsedNode>();
  /** The outermost alias that is being expanded. */
  let within: Alias.Parsed | undefined;
  let aliasedWeight = 0;

  function visit(node: ParsedNode | null, depth: number): Item {
    if (!node) return { value: null, offset: 0 };
    const [offset] = node.range;
    if (within) {
      aliasedWeight += VALUE_WEIGHT + (isScalar(node) ? node.source.length : 0);
      if (aliasedWeight > MAX_ALIASED_WEIGHT || depth > MAX_DEPTH) throw runaway(within.range[0]);
    } else if (node.anchor) anchors.set(node.anchor, node);
    if (depth > MAX_DEPTH) throw tooDeep(offset);

    if (isScalar(node)) return { value: node.value, offset };
    if (isAlias(node)) return { ...follow(node, depth), offset };
    if (isMap(node)) {
      const children = entriesOf(node, depth + 1);
      return {
        value: Object.fromEntries([...children].map(([key, { value }]) => [key, value])),
        offset,
        children,
      };
    }
    const items = node.items.map((item) => visit(item, depth + 1));
    const children = new Map(items.map((item, index) => [String(index), item]));
    return { value: items.map(({ value }) => value), offset, children };
  }

  function follow(alias: Alias.Parsed, depth: number): Item {
    // An anchor's name can be used again, so an alias keeps what it meant where it was written.
    const target = targets.get(alias) ?? anchors.get(alias.source);
    if (!target) {
      throw new YamlProblem(
        alias.range[0],
        'A value that starts with "*" is read as an alias, and no anchor above has this name.',
        'Put the whole value in quotes, or define the anchor first.',
      );
    }
    targets.set(alias, target);
    const outer = within;
    within ??= alias;
    const item = visit(target, depth);
    within = outer;
    return item;
  }

  function entriesOf(map: YAMLMap.Parsed, depth: number): Map<string, Item> {
    const entries = new Map<string, Item>();
    const written = new Set<string>();
    for (const pair of map.items) {
      const { value: name, offset: keyOffset, children } = visit(pair.key, depth);
      if (children) {
        throw new YamlProblem(
          keyOffset,
          'A list or a map is used as a key here.',
          'If this is text, such as {{name}}, put the whole value in quotes.',
        );
      }
      const key = String(name);
      if (written.has(key)) {
        throw new YamlProblem(
          keyOffset,
          `The key ${quote(key)} appears twice in one map.`,
          'Remove one. If this starts a new item of a list, put "- " before it.',
        );
      }
      written.add(key);
      const item = visit(pair.value, depth);
      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        merge(item, entries, keyOffset);
        // Nested merges copy the same keys at each level without any alias, so they count against the limit too.
        aliasedWeight += entries.size * MERGED_KEY_WEIGHT;
        if (aliasedWeight > MAX_ALIASED_WEIGHT) throw runaway(keyOffset);
      } else entries.set(key, { ...item, keyOffset });
    }
    return entries;
  }

  return visit(root, 0);
}

function merge(item: Item, entries: Map<string, Item>, offset: number): void {
  for (const source of Array.isArray(item.value) ? (item.children?.values() ?? []) : [item]) {
    if (!isRecord(source.value)) {
      throw new YamlProblem(
        offset,
        '"<<" can merge only maps.',
        'Give it the alias of a map, as in "<<: *defaults".',
      );
    }
    for (const [key, child] of source.children ?? []) if (!entries.has(key)) entries.set(key, child);
  }
}

const runaway = (offset: number) =>
  new YamlProblem(
    offset,
    'This alias or merge holds itself, or makes the document too large.',
    'Use fewer of them, and no alias inside its own anchor.',
  );
