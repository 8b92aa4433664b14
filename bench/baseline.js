// The plain way to crawl a topic: search, then fetch each manifest in turn. It validates nothing, reads no
// other file and writes no registry, so its figures are a floor for a crawler of this kind.
import { parse } from 'yaml';

const PAGE_SIZE = 100;

async function get(path) {
  const headers = { authorization: `Bearer ${process.env.GITHUB_TOKEN}` };
  const response = await fetch(process.env.GITHUB_API_URL + path, { headers });
  return { ok: response.ok, ...(await response.json()) };
}

const names = [];
const manifests = [];
const refusals = [];

for (let page = 1, total = Infinity; names.length < total; page++) {
  const reply = await get(`/search/repositories?q=topic:d6e-app&per_page=${PAGE_SIZE}&page=${page}`);
  if (!reply.ok) {
    refusals.push(reply.message);
    break;
  }
  total = reply.total_count;
  names.push(...reply.items.map((item) => item.full_name));
}

for (const name of names) {
  const reply = await get(`/repos/${name}/contents/template.yaml`);
  if (!reply.ok) {
    refusals.push(reply.message);
    break;
  }
  manifests.push(parse(Buffer.from(reply.content, 'base64').toString()));
}

console.log(JSON.stringify({ read: manifests.length, refusals }));
