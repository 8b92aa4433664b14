// Everything in this folder runs both when the site is built and in the browser.

/** Markup that is safe to place in a page. Only templates and the README filter make it. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

// Besides markup: what XML forbids, and the two overrides that make text read backwards.
// eslint-disable-next-line no-control-regex
const UNSAFE = /[&<>"'\0-\x08\v\f\x0E-\x1F\u202D\u202E\uFFFE\uFFFF]/g;

/** For text and quoted attributes, in HTML and XML alike. */
export const escapeText = (text: string): string =>
  text.search(UNSAFE) < 0 ? text : text.replace(UNSAFE, (char) => ENTITIES[char] ?? '\uFFFD');

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === 'string') return escapeText(content);
  if (typeof content === 'number') return String(content);
  return content ? content.map(render).join('') : '';
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** A template that escapes whatever is not `Html` already. `false` and `undefined` leave nothing. */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  let parts = unindented.get(template);
  if (!parts) unindented.set(template, (parts = template.map((part) => part.replace(/\n +/g, '\n'))));
  return new Html(parts.reduce((text, part, i) => text + render(values[i - 1]) + part));
}

/** The same template, under a name that Prettier does not lay out as HTML. */
export const xml = html;
