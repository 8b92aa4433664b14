// Made at run time, so that no file of this repository looks like it holds a credential.
import { createHash, generateKeyPairSync } from 'node:crypto';

const random = (length) =>
  createHash('sha512').update(`length ${length}`).digest('base64').replace(/\W/g, '').slice(0, length);

export const githubToken = ['ghp', random(36)].join('_');
export const slackToken = ['xoxb', '2481632641', random(24).toLowerCase()].join('-');
export const awsSecret = random(40);
export const password = random(14);

export const privateKey = () =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });
