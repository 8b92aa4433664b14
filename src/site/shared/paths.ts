/** Copies of the files that instances read, whatever the registry's own folder is called. */
export const REGISTRY_FOLDER = 'registry';

// From the site's root. Apps have a folder to themselves, so no id can collide with a page of ours.
export const PATHS = {
  browse: 'index.html',
  all: 'all.html',
  status: 'status.html',
  rules: 'rules.html',
  notFound: '404.html',
  feed: 'feed.xml',
  script: 'assets/site.js',
  styles: 'assets/site.css',
  icon: 'assets/icon.svg',
  apps: 'assets/apps.js',
  repositories: 'assets/repositories.js',
  index: `${REGISTRY_FOLDER}/index.yaml`,
} as const;

export const APPS_FOLDER = 'apps';

/** Where the `part`th of a page or script that is too long for one file is, counted from 0. */
export const partPath = (path: string, part: number): string =>
  part === 0 ? path : path.replace(/(?=\.\w+$)/, `-${part + 1}`);

export const isPartOf = (path: string, first: string): boolean =>
  path.replace(/-\d+(?=\.\w+$)/, '') === first;

export const appPath = (id: string): string => `${APPS_FOLDER}/${id}.html`;

export const badgePath = (id: string): string => `${APPS_FOLDER}/${id}.svg`;

export const detailPath = (id: string): string => `${REGISTRY_FOLDER}/${id}.yaml`;

export const browsePath = (query: Record<string, string>): string =>
  `${PATHS.browse}?${new URLSearchParams(query).toString()}`;

export const lookupPath = (repository: string): string =>
  `${PATHS.status}?${new URLSearchParams({ repo: repository }).toString()}`;
