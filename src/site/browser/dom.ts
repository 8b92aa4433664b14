import { dataGlobal, type SiteData } from '../shared/model.ts';
import { PATHS } from '../shared/paths.ts';

/** An element that the page is known to have. */
export function required<T extends Element>(selector: string, type: new () => T): T {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

export const LOAD_FAILED = 'The data could not be loaded. Reload the page to try again.';

export function loadData<Name extends keyof SiteData>(name: Name): Promise<SiteData[Name]> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = PATHS[name];
    script.onload = () => resolve(Reflect.get(self, dataGlobal(name)) as SiteData[Name]);
    script.onerror = () => reject(new Error(LOAD_FAILED));
    document.head.append(script);
  });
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
