import type { AstroInlineConfig, AstroIntegration } from 'astro';
import { passthroughImageService } from 'astro/config';
import { basename, join } from 'node:path';

/** Makes the server build export the page renderer in place of an HTTP server. */
const adapter: AstroIntegration = {
  name: 'exact-designs',
  hooks: {
    'astro:config:done': ({ setAdapter }) => {
      setAdapter({
        name: 'exact-designs',
        entrypointResolution: 'auto',
        serverEntrypoint: new URL('entry.ts', import.meta.url),
        supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'stable' },
      });
    },
  },
};

/** Builds `root` into `outDir`: `server/entry.mjs`, and the browser's files under `client/`. */
export function astroConfig(root: string, outDir: string): AstroInlineConfig {
  return {
    root,
    outDir,
    srcDir: root,
    publicDir: `${outDir}/no-public-files`,
    cacheDir: `${outDir}/cache`,
    configFile: false,
    logLevel: 'error',
    output: 'server',
    adapter,
    compressHTML: true,
    image: { service: passthroughImageService() },
    // The content security policy allows no inline script or style.
    build: { assets: 'assets', inlineStylesheets: 'never' },
    vite: {
      cacheDir: `${outDir}/cache/vite`,
      build: { assetsInlineLimit: 0 },
      resolve: {
        alias: { '../zip/zipToArrayBuffer.js': join(import.meta.dirname, 'zip-without-worker.ts') },
      },
      worker: { format: 'es' },
      // Assets find each other by relative addresses, so the site works under any sub-path.
      experimental: {
        renderBuiltUrl: (file, { ssr, hostType }) => {
          // Stylesheets come from the server build, where Vite ignores `relative`.
          if (hostType === 'css') return `./${basename(file)}`;
          return ssr ? undefined : { relative: true };
        },
      },
    },
  };
}
