import { readdirSync } from 'node:fs';

for (const step of readdirSync(new URL('build', import.meta.url)).sort()) await import(`./build/${step}`);
