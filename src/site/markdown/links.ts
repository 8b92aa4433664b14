import { viewAt } from '../catalog/forge.ts';
import type { VersionView } from '../catalog/listing.ts';
import { parseUrl, webUrlOf } from '../catalog/values.ts';

/** Where a README's relative links lead. Each address is that of a repository's root, and ends in a slash. */
export interface LinkBase {
  /** For links: the host's view of a file. */
  pages?: string;
  /** For images: the file itself. */
  files?: string;
  /** The README's folder. */
  folder: string;
}

const RAW_GITHUB = /^https:\/\/raw\.githubusercontent\.com\/([^/]+\/[^/]+)\/((?:refs\/[^/]+\/)?[^/]+)\/(.*)$/;

// Relative paths are resolved against a stand-in root first, so that `..` cannot climb past the pinned commit.
const STAND_IN = 'https://repository.invalid';

export function linkBaseOf(repo: string | undefined, version: VersionView | undefined): LinkBase {
  const { commit, path = '', manifestUrl } = version ?? {};
  const folder = path && `${path.split('/').map(encodeURIComponent).join('/')}/`;
  const view = version && viewAt('file', repo, version);
  const pages = view && `${view}/`;
  if (commit && manifestUrl?.includes(`/${commit}/`)) {
    const files = `${manifestUrl.slice(0, manifestUrl.indexOf(`/${commit}/`))}/${commit}/`;
    return { pages: pages ?? files, files, folder };
  }
  // On a host with no known raw address, a version has a commit but the manifest's address does not hold it.
  if (!manifestUrl || (commit && manifestUrl === repo)) return { pages, folder };

  // With no commit on record, the manifest's address is the pin. Plugins keep it in a hidden folder.
  const beside = new URL('.', manifestUrl).href.replace(/\/\.[\w-]+\/$/, '/');
  const [, name, ref, rest = ''] = RAW_GITHUB.exec(beside) ?? [];
  const inner = name ? rest : beside.endsWith(`/${folder}`) ? folder : '';
  const files = beside.slice(0, beside.length - inner.length);
  return { pages: name && ref ? `https://github.com/${name}/blob/${ref}/` : files, files, folder: inner };
}

function resolve(target: string, root: string | undefined, folder: string): string | undefined {
  const url = parseUrl(target, `${STAND_IN}/./${folder}`);
  if (url?.origin !== STAND_IN || url.protocol !== 'https:') return webUrlOf(url?.href);
  return root && root + url.href.slice(STAND_IN.length + 1);
}

/** Undefined for anything but a web or mail address. */
export function linkTarget(href: string, base: LinkBase): string | undefined {
  return /^mailto:/i.test(href) ? parseUrl(href)?.href : resolve(href, base.pages, base.folder);
}

/** Undefined unless the image is inline, on https, or beside the manifest. */
export function imageSource(src: string | undefined, base: LinkBase): string | undefined {
  if (!src) return undefined;
  if (/^data:image\/(?:png|gif|jpeg|webp);base64,[\w+/=]+$/.test(src)) return src;
  const url = resolve(src, base.files, base.folder);
  // Plain http elsewhere would let a README make its readers' browsers call devices on their own network.
  const besideManifest = base.files !== undefined && url?.startsWith(base.files);
  if (!url || !(url.startsWith('https:') || besideManifest)) return undefined;
  // GitHub shows the image for a link to its page, so authors write those.
  return url.replace(/^(https:\/\/github\.com\/[^/]+\/[^/]+)\/blob\//, '$1/raw/');
}
