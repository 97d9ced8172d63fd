import { chromium } from 'playwright-core';
import { program } from './requirements.ts';

// Without these, Chromium calls home at every start.
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The chromium on PATH, headless. Guard its use with `describe.skipIf(!program('chromium'))`. */
export function launchBrowser() {
  return chromium.launch({ executablePath: program('chromium'), args: OFFLINE_FLAGS });
}
