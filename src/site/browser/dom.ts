import { dataGlobal, nextGlobal, type SiteData } from '../shared/model.ts';
import { PATHS } from '../shared/paths.ts';

/** An element that the page is known to have. */
export function required<T extends Element>(selector: string, type: new () => T): T {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

function runScript(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const script = document.createElement('script');
    script.src = path;
    script.onload = () => resolve(true);
    script.onerror = () => resolve(false);
    document.head.append(script);
  });
}

/** Undefined if any part cannot be loaded, since an answer from the rest would pass for a whole one. */
export async function loadData<Name extends keyof SiteData>(name: Name): Promise<SiteData[Name] | undefined> {
  let path: string = PATHS[name];
  while (path) {
    Reflect.deleteProperty(self, nextGlobal(name));
    const next: unknown = (await runScript(path)) && Reflect.get(self, nextGlobal(name));
    if (typeof next !== 'string') return undefined;
    path = next;
  }
  return Reflect.get(self, dataGlobal(name)) as SiteData[Name];
}

/** Keeps the address in step with a form, so that what is shown can be linked to and returned to. */
export function rememberQuery(values: Record<string, string>): void {
  const query = new URLSearchParams(Object.entries(values).filter(([, value]) => value)).toString();
  try {
    history.replaceState(null, '', query ? `?${query}` : location.pathname);
  } catch {
    // Safari limits how often the address may change. The next keystroke catches up.
  }
}

export const queryValue = (name: string): string => new URLSearchParams(location.search).get(name) ?? '';
