import { Parser } from 'htmlparser2';
import { escapeText, Html } from '../shared/html.ts';
import { DISCARDED, HEADINGS, KEPT, safeAttributes, slug, startTag, VOID, type Context } from './elements.ts';

const MAX_DEPTH = 100;

export interface FilterOptions extends Context {
  /** The level that a top heading gets, below the page's own. */
  topHeading: number;
}

/** An open element. */
interface Frame {
  /** Absent if the element is dropped. */
  tag?: string;
  attributes: Record<string, string | undefined>;
  discards: boolean;
  /** Where its start tag goes, once its text is known. */
  slot: number;
  textStart: number;
}

/**
 * Rebuilds untrusted HTML from what is allowed. Nothing is copied through: every tag is written anew, every
 * text is escaped, and every element is closed. Undefined if it nests too deeply.
 */
export function filterHtml(source: string, options: FilterOptions): Html | undefined {
  const output: string[] = [];
  const texts: string[] = [];
  const open: Frame[] = [];
  const headings = new Map<string, number>();

  function addText(text: string) {
    if (open.at(-1)?.discards) return;
    texts.push(text);
    output.push(escapeText(text));
  }

  function enter(name: string, given: Record<string, string>) {
    const discards = DISCARDED.has(name) || open.at(-1)?.discards === true;
    let tag = KEPT.has(name) && !discards ? name : undefined;
    const attributes = tag ? safeAttributes(tag, given, options) : {};
    if (tag === 'img' && attributes.src) texts.push(given.alt ?? '');
    else if (tag === 'img') {
      addText(given.alt ?? '');
      tag = undefined;
    }
    open.push({ tag, attributes, discards, slot: output.push('') - 1, textStart: texts.length });
    if (open.length > MAX_DEPTH) parser.pause();
  }

  function headingId(text: string) {
    const id = options.idPrefix + slug(text);
    const repeats = headings.get(id) ?? 0;
    headings.set(id, repeats + 1);
    return repeats > 0 ? `${id}-${repeats}` : id;
  }

  function leave() {
    const frame = open.pop();
    if (!frame?.tag) return;
    const { attributes, slot, textStart } = frame;
    const text = () => texts.slice(textStart).join('').trim();
    let { tag } = frame;
    if (HEADINGS.has(tag)) {
      attributes.id ??= headingId(text());
      attributes.class = tag;
      tag = `h${Math.min(6, Number(tag[1]) - 1 + options.topHeading)}`;
    }
    // A link around an image with no alt text would have no name for a screen reader.
    if (attributes.href && !text()) attributes['aria-label'] = attributes.href;
    output[slot] = startTag(tag, attributes);
    if (!VOID.has(tag)) output.push(`</${tag}>`);
  }

  const parser: Parser = new Parser({ onopentag: enter, ontext: addText, onclosetag: leave });
  parser.write(source);
  if (open.length > MAX_DEPTH) return undefined;
  parser.end();
  while (open.length > 0) leave();
  return new Html(output.join(''));
}
