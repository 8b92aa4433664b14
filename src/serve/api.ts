import type { PublishedFile } from '../registry/published-file.ts';
import { shorten } from '../support/words.ts';
import type { LiveRegistry } from './live-registry.ts';
import { failure, type Reply } from './reply.ts';

const API_ROUTE = /^api\/registry(?:\/([^/]+\/[^/]+))?\/?$/;
const FILE_ROUTE = /^registry\/(?:index|([^/]+\/[^/]+))\.yaml$/;

export const isApiPath = (path: string): boolean => /^api(?:\/|$)/.test(path) || FILE_ROUTE.test(path);

/** The routes that d6e instances read. An id is looked up in the index before it comes near a file's path. */
export function apiReply(registry: LiveRegistry, path: string, query: URLSearchParams): Reply {
  const route = API_ROUTE.exec(path) ?? FILE_ROUTE.exec(path);
  if (!route) return failure(404, 'No such route. Use /api/registry or /api/registry/{namespace}/{name}.');
  const format = query.get('format') ?? 'yaml';
  if (format !== 'yaml' && format !== 'json') return failure(400, 'The format must be yaml or json.');

  const found = ({ text, data }: PublishedFile): Reply => ({
    status: 200,
    format,
    body: format === 'json' ? `${JSON.stringify(data)}\n` : text,
  });
  const [, id] = route;
  const { index, apps } = registry.site();
  if (id === undefined) return found(index);
  if (!apps.has(id)) return failure(404, `${shorten(id, 200)} is not listed. /api/registry gives what is.`);
  const detail = registry.detail(id);
  // Not a 404, which an instance could take for a removal.
  return detail
    ? found(detail)
    : failure(503, `${id} is listed, but its file cannot be read just now.`, { 'retry-after': '5' });
}
