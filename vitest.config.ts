import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Many tests start TeX, a compiler or a browser; the limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
