import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

// The server writes the HTML, so the files have fixed names.
export default defineConfig({
  root: import.meta.dirname,
  base: './',
  plugins: [react()],
  resolve: { tsconfigPaths: true },
  build: {
    outDir: '../../../dist/web/portal',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    rolldownOptions: {
      input: { portal: `${import.meta.dirname}/pages/main.tsx` },
      output: { entryFileNames: '[name].js', assetFileNames: '[name][extname]' },
    },
  },
});
