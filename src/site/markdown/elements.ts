// What may pass from a README into a page. Whatever is not named here is dropped.
import { escapeText } from '../shared/html.ts';
import { imageSource, linkTarget, type LinkBase } from './links.ts';

const words = (list: string) => new Set(list.split(' '));

// A page wraps a README only in elements that are absent here, so no end tag can close one of the page's own.
export const KEPT = words(
  'a abbr b blockquote br caption cite code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i ' +
    'img ins kbd li mark ol p picture pre q rp rt ruby s samp small source span strike strong sub summary sup ' +
    'table tbody td tfoot th thead tr tt u ul var wbr',
);

export const HEADINGS = words('h1 h2 h3 h4 h5 h6');

export const VOID = words('br hr img source wbr');

/** Dropped with their content. Any other element that is not kept leaves its text. */
export const DISCARDED = words(
  'iframe math noembed noframes noscript object script select style svg template textarea title xmp',
);

export interface Context {
  base: LinkBase;
  /** Starts every id, which keeps a README's ids apart from the page's and from its translations'. */
  idPrefix: string;
}

/** The id that GitHub gives a heading, so that a README's table of contents works. */
export const slug = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

function fragmentId(href: string): string {
  try {
    return slug(decodeURIComponent(href));
  } catch {
    return slug(href);
  }
}

type Attributes = Record<string, string | undefined>;

const matching = (value: string | undefined, pattern: RegExp) => pattern.exec(value ?? '')?.[0];
const size = (value: string | undefined) => matching(value, /^\d{1,4}%?/);

function ownAttributes(tag: string, given: Attributes, { base, idPrefix }: Context): Attributes {
  const { href, src } = given;
  switch (tag) {
    case 'a':
      if (href?.startsWith('#')) return { href: `#${idPrefix}${fragmentId(href)}` };
      return href ? { href: linkTarget(href, base), rel: 'nofollow ugc' } : {};
    case 'img':
      return {
        src: imageSource(src, base),
        alt: given.alt ?? '',
        width: size(given.width),
        height: size(given.height),
        loading: 'lazy',
      };
    case 'source':
      return {
        // A comma or a space would start a second address, which nothing had checked.
        srcset: imageSource(given.srcset?.trim().split(/\s/, 1)[0], base)?.replaceAll(',', '%2C'),
        media: matching(given.media, /^\(prefers-color-scheme: ?(?:light|dark)\)$/),
      };
    case 'td':
    case 'th':
      return { colspan: matching(given.colspan, /^\d\d?$/), rowspan: matching(given.rowspan, /^\d\d?$/) };
    case 'ol':
      return { start: matching(given.start, /^\d{1,9}$/) };
    case 'details':
      return { open: given.open === undefined ? undefined : '' };
    // They scroll sideways, which must work by keyboard too.
    case 'pre':
    case 'table':
      return { tabindex: '0' };
    default:
      return {};
  }
}

/** The attributes that an element keeps, each checked or rebuilt. */
export function safeAttributes(tag: string, given: Attributes, context: Context): Attributes {
  const attributes = ownAttributes(tag, given, context);
  const anchor = given.id ?? (tag === 'a' ? given.name : undefined);
  if (anchor) attributes.id = context.idPrefix + slug(anchor);
  if (given.title) attributes.title = given.title;
  // Markdown tables align their cells by a style, which the content security policy forbids.
  const align = given.align ?? given.style?.replace('text-align:', '');
  if (align) attributes.align = matching(align.toLowerCase(), /^(?:left|center|right)$/);
  return attributes;
}

export function startTag(tag: string, attributes: Attributes): string {
  let text = `<${tag}`;
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) text += ` ${name}="${escapeText(value)}"`;
  }
  return `${text}>`;
}
