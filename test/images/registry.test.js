// Needs a real, empty image registry on loopback, at the host and port in IMAGE_REGISTRY. See .ci/run.
import { createHash } from 'node:crypto';
import { beforeAll, expect, test, vi } from 'vitest';
import { checkImage } from '../../src/pull-request-check/images.ts';

const host = process.env.IMAGE_REGISTRY;
const api = `http://${host}`;
const digestOf = (text) => `sha256:${createHash('sha256').update(text).digest('hex')}`;

const MANIFEST_TYPE = 'application/vnd.oci.image.manifest.v1+json';
const config = JSON.stringify({
  architecture: 'amd64',
  os: 'linux',
  rootfs: { type: 'layers', diff_ids: [] },
});
const manifest = JSON.stringify({
  schemaVersion: 2,
  mediaType: MANIFEST_TYPE,
  config: {
    mediaType: 'application/vnd.oci.image.config.v1+json',
    digest: digestOf(config),
    size: config.length,
  },
  layers: [],
});

async function send(url, method, type, body) {
  const response = await fetch(url, { method, body, headers: { 'content-type': type } });
  expect(response.ok, await response.text()).toBe(true);
  return response;
}

beforeAll(async () => {
  expect(host, 'Set IMAGE_REGISTRY to 127.0.0.1:PORT').toMatch(/^127\.0\.0\.1:\d+$/);
  await vi.waitFor(() => fetch(`${api}/v2/`), { timeout: 30_000 });
  const upload = await send(`${api}/v2/acme/ocr/blobs/uploads/`, 'POST', 'application/octet-stream');
  await send(
    `${upload.headers.get('location')}&digest=${digestOf(config)}`,
    'PUT',
    'application/octet-stream',
    config,
  );
  await send(`${api}/v2/acme/ocr/manifests/1.0`, 'PUT', MANIFEST_TYPE, manifest);
});

test.each([
  ['acme/ocr:1.0', 'public'],
  [`acme/ocr@${digestOf(manifest)}`, 'public'],
  ['acme/ocr:2.0', 'unavailable'],
  ['acme/ocr', 'unavailable'],
  ['acme/other:1.0', 'unavailable'],
])('%s is %s', async (name, verdict) => {
  expect(await checkImage(`${host}/${name}`, new Map([[host, { api }]]))).toMatchObject({ verdict });
});

test('the same image is left unchecked when its host is not a well-known one', async () => {
  expect(await checkImage(`${host}/acme/ocr:1.0`)).toMatchObject({ verdict: 'unchecked' });
});
