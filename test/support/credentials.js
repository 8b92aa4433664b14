// Made at run time, so that no file of this repository looks like it holds a credential.
import { createHash, generateKeyPairSync } from 'node:crypto';

const random = (length) =>
  createHash('sha512').update(`length ${length}`).digest('base64').replace(/\W/g, '').slice(0, length);

const hex = (length) => Buffer.from(random(length), 'base64').toString('hex').slice(0, length);

export const githubToken = ['ghp', random(36)].join('_');
export const slackToken = ['xoxb', '2481632641', random(24).toLowerCase()].join('-');
export const awsSecret = random(40);
export const otherTokens = {
  azure: `AccountKey=${random(43).repeat(2)}==`,
  digitalocean: `dop_v1_${hex(64)}`,
  google: ['GOCSPX', random(28)].join('-'),
  huggingface: ['hf', random(60).replace(/\d/g, '').slice(0, 34)].join('_'),
  postman: ['PMAK', hex(24), hex(34)].join('-'),
  pypi: `pypi-AgE${random(70)}`,
  stripe: ['sk', 'live', random(24)].join('_'),
};
export const password = random(14);

export const privateKey = () =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });
