// js-yaml reads an ordinary document several times faster than yaml does. Whatever is broken or unusual is left
// to yaml, which explains it better and bounds what aliases may add.
import {
  CORE_SCHEMA,
  EVENT_ID,
  SCALAR_STYLE,
  YAMLException,
  getScalarValue,
  parseEvents,
  type Event,
  type ScalarEvent,
} from 'js-yaml';
import { MAX_DEPTH, maxTokens } from './yaml-syntax.ts';
import type { Item } from './yaml-values.ts';

/**
 * A control character, tab, directive or document marker, or what may start an anchor, a tag, a "?" key or a
 * block with a stated indent. The libraries differ on some of these, and js-yaml reads others more than once.
 */
// eslint-disable-next-line no-control-regex -- YAML forbids most of them.
const UNUSUAL = /[\0-\t\v-\x1F\x7F-\x9F\uFEFF]|^(?:%|\.\.\.)|\n---|(?:^|[-:] ) *(?:[&!?]|[|>][+-]?\d)/m;

const TOKENS_PER_EVENT = 3;

function eventsOf(text: string): Event[] {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH / 2 });
  } catch (error) {
    if (error instanceof YAMLException) return [];
    throw error;
  }
}

/** The place of a block's "|" or ">", which is the first after `from` that is not in a comment. */
function headerAfter(text: string, from: number): number {
  const marks = /#.*|[|>]/g;
  marks.lastIndex = from;
  let found = marks.exec(text);
  while (found?.[0].startsWith('#')) found = marks.exec(text);
  return found?.index ?? from;
}

/** Gives the same result as `expand`, or undefined if the text is not ordinary enough. */
export function readQuickly(text: string): Item | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const events = eventsOf(text);
  if (events.length * TOKENS_PER_EVENT > maxTokens(text)) return undefined;
  let next = 1;
  let lastScalarEnd = 0;

  function scalar(event: ScalarEvent): Item {
    const { style, valueStart, valueEnd } = event;
    const value = getScalarValue(text, event);
    const isBlock = style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;
    const item =
      style === SCALAR_STYLE.PLAIN
        ? { value: CORE_SCHEMA.resolveImplicitScalarTag(value).value, offset: valueStart }
        : { value, offset: isBlock ? headerAfter(text, lastScalarEnd) : valueStart - 1 };
    lastScalarEnd = Math.max(lastScalarEnd, valueEnd);
    return item;
  }

  function list(offset: number): Item | undefined {
    const value: unknown[] = [];
    const children = new Map<string, Item>();
    while (events[next]?.type !== EVENT_ID.POP) {
      const item = node();
      // js-yaml gives no offset for an empty item.
      if (!item || item.offset < 0) return undefined;
      children.set(String(value.length), item);
      value.push(item.value);
    }
    return { value, offset, children };
  }

  function map(offset: number): Item | undefined {
    const value: Record<string, unknown> = {};
    const children = new Map<string, Item>();
    while (events[next]?.type !== EVENT_ID.POP) {
      const key = node();
      const item = key && node();
      const name = key?.value;
      if (!key || !item || typeof name !== 'string') return undefined;
      if (name === '<<' || name === '__proto__' || children.has(name)) return undefined;
      item.keyOffset = key.offset;
      children.set(name, item);
      value[name] = item.value;
    }
    return { value, offset, children };
  }

  function node(): Item | undefined {
    const event = events[next++];
    if (!event || !('tagStart' in event) || event.tagStart >= 0 || event.anchorStart >= 0) return undefined;
    if (event.type === EVENT_ID.SCALAR) return scalar(event);
    const collection = event.type === EVENT_ID.SEQUENCE ? list(event.start) : map(event.start);
    next++;
    return collection;
  }

  const root = node();
  // One event is left, which ends the document.
  return root?.children && next === events.length - 1 ? root : undefined;
}
