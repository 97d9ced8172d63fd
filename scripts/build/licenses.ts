import { readdirSync, readFileSync } from 'node:fs';
import { outputFileSync } from 'fs-extra/esm';

/** The packages whose code is copied into dist/. */
const BUNDLED =
  'commander entities handlebars linkify-it markdown-it mdurl minisearch punycode.js uc.micro'.split(' ');

const notices = BUNDLED.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => entry.startsWith('LICENSE'));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()}\n`;
});
outputFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));
