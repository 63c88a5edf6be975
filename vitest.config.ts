import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The first renders the site, which the second does not wait for. */
const OPENING = /\/test\/(browser\/pages|infra\/end-to-end)\./;
const LONG = /\/test\/(browser|infra|cli|core\/search)\//;

/** Starts the long files first, so that none is left running alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      OPENING.test(moduleId) ? 0 : LONG.test(moduleId) ? 1 : 2;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    // The installs need the npm registry and take minutes, so `npm run test:install` runs them.
    include: [
      process.env.INSTALL_FROM ? 'test/package/install.test.ts' : 'test/**/!(install).test.ts',
    ],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // A second, the default, is too little on a busy machine.
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: 2,
    sequence: { sequencer: SlowFirst },
    // Test files share a process, so the CDK and the compiled search are loaded once.
    isolate: false,
    // Node runs the TypeScript as it is, which spares hot loops Vite's module wrappers.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    env: {
      // The tests start many processes that load the same code.
      NODE_COMPILE_CACHE: resolve('.cache/node'),
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_ACCESS_KEY_ID: 'test',
      AWS_SECRET_ACCESS_KEY: 'test',
      AWS_REGION: 'us-east-1',
      AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
      ASTRO_TELEMETRY_DISABLED: '1',
    },
  },
});
