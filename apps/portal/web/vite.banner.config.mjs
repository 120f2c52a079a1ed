import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  build: {
    outDir: '../../../dist/web/banner',
    emptyOutDir: true,
    lib: {
      entry: 'banner/standing-banner.ts',
      formats: ['iife'],
      name: 'standing',
      fileName: () => 'banner.js',
    },
  },
});
