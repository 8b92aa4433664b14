import { BlockList, isIP } from 'node:net';
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { imagesOf, urlsOf, type Field } from '../read/field.ts';
import { d6eFinding } from '../rules.ts';

const PRIVATE_SUBNETS = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '::/127',
  'fc00::/7',
  'fe80::/10',
];

const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

function listSubnets(): BlockList {
  const subnets = new BlockList();
  for (const [address = '', prefix] of PRIVATE_SUBNETS.map((subnet) => subnet.split('/'))) {
    subnets.addSubnet(address, Number(prefix), familyOf(address));
  }
  return subnets;
}

let privateSubnets: BlockList | undefined;

function isPrivate(hostname: string): boolean {
  const host = hostname.replace(/^\[|[\].]$/g, '');
  if (isIP(host)) return (privateSubnets ??= listSubnets()).check(host, familyOf(host));
  return !host.includes('.') || /\.(localhost|local|internal|lan|home\.arpa)$/.test(host);
}

/** The scheme and host, read as an HTTP client would. Nothing if the text is no web address. */
export function originOf(text: string): Pick<URL, 'protocol' | 'hostname'> | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

export function* insecureUrls(manifest: Field): Generator<Finding> {
  for (const url of urlsOf(manifest)) {
    const warn = (problem: string, fix: string) =>
      d6eFinding('insecure-url', url.place, `${quote(url.text)} ${problem}`, fix);
    const origin = originOf(url.text);
    if (!origin) yield warn('is not a web address.', 'Write it in full, starting with https://.');
    else if (isPrivate(origin.hostname))
      yield warn("points into the instance's own network.", 'Use a public https address.');
    else if (origin.protocol === 'http:') yield warn('is not encrypted.', 'Use https://.');
  }
}

export function* unpinnedImages(manifest: Field): Generator<Finding> {
  for (const image of imagesOf(manifest)) {
    // A colon before the last slash belongs to the registry's port.
    const [, tag = 'latest'] = image.text.slice(image.text.lastIndexOf('/') + 1).split(':');
    if (tag !== 'latest' || image.text.includes('@sha')) continue;
    yield d6eFinding(
      'image-unpinned',
      image.place,
      `${quote(image.text)} names no version, so what it runs can change at any time.`,
      'End it with a version tag such as ":1.0.0", or with an "@sha256:" digest.',
    );
  }
}
