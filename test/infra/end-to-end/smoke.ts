import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runChecks } from '../../../scripts/smoke/check.ts';
import { siteChecks } from '../../../scripts/smoke/site.ts';
import { fail, runNode } from '../support/cloud.ts';
import { forward } from '../support/gateway.ts';
import { serve } from '../support/loopback.ts';

export function describeSmoke(cloud) {
  /** Runs the script as an administrator would. `intercept` is as for `cloud.rebuild`. */
  async function smoke(flags, intercept = {}) {
    const states = await serve((request) => cloud.answerAdministrator(request, intercept));
    onTestFinished(states.close);
    const outputs = join(cloud.folder, 'outputs.json');
    await writeFile(outputs, JSON.stringify({ ExactDesigns: cloud.template.outputs }));
    const args = ['scripts/smoke.ts', cloud.site.origin, '--outputs', outputs, ...flags];
    const {
      code = 0,
      stdout,
      stderr,
    } = await runNode(args, { AWS_ENDPOINT_URL_SFN: states.origin }).catch((error) => error);
    return { code, stderr, lines: stdout.trim().split('\n') };
  }

  /** The checks that fail when `change` alters the answers for some paths. */
  async function failuresWith(paths, change) {
    const proxy = await serve(async (request) => {
      const reply = await forward(cloud.site.origin, request);
      if (!paths.test(request.url.pathname)) return reply;
      const { headers = {}, ...changed } = change(String(reply.body));
      return { ...reply, ...changed, headers: { ...reply.headers, ...headers } };
    });
    onTestFinished(proxy.close);
    const outcomes = await Array.fromAsync(runChecks(siteChecks(new URL(proxy.origin))));
    return outcomes.filter(({ passed }) => !passed).map(({ name, detail }) => `${name}: ${detail}`);
  }

  describe('the smoke test', () => {
    test('passes a new stack, with one job and one failure on purpose', async () => {
      await cloud.deploy('Create');
      const { code, stderr, lines } = await smoke(['--alarm']);
      expect(lines.map((line) => line.split(':')[0].replace(/ +/, ' '))).toEqual(
        ['pages', 'headers', 'missing page', 'CORS', 'catalog', 'rebuild', 'failure'].map(
          (name) => `ok ${name}`,
        ),
      );
      expect([code, stderr]).toEqual([0, '']);
      expect(cloud.executions.map(({ status }) => status)).toEqual(['FAILED', 'SUCCEEDED']);
      const { designs } = await cloud.readCatalog();
      expect(designs.map((d) => d.coldStarts)).toEqual(
        cloud.shipped.designs.map((d) => d.coldStarts),
      );
    });

    test('fails a stack with no site, and gives the cause of a rebuild that fails', async () => {
      const { code, lines } = await smoke([], { Plan: () => fail('AccessDenied') });
      expect([code, lines[0], lines.at(-1)]).toEqual([
        1,
        expect.stringMatching(/^FAILED +pages: .* gave 404, not 200/),
        expect.stringMatching(/^FAILED +rebuild: smoke-\w+ ended as FAILED: AccessDenied/),
      ]);
    });

    test('names each fault of a site, under its own check', async () => {
      await cloud.deploy('Create');
      const header = (name, value) => () => ({ headers: { [name]: value } });
      for (const [paths, change, failure] of [
        [/2\/9\/i\/$/, () => ({ body: 'stale' }), /^pages: .* does not show the catalog's/],
        [/^\/catalog$/, () => ({ status: 403 }), /^pages: \/catalog gave 403, not 301/],
        [/\.js$/, header('content-type', 'text/plain'), /^headers: .*Content-Type text\/plain/],
        [/worker/, header('content-type', 'a/b'), /^headers: \S*worker\S* has Content-Type/],
        [/\.woff2$/, header('content-type', 'a/b'), /^headers: \S*woff2 has Content-Type/],
        [/\.css$/, header('cache-control', 'no-store'), /^headers: .*Cache-Control no-store/],
        [/method/, header('x-frame-options', 'SAMEORIGIN'), /^headers: .*X-Frame-Options/],
        [/no-such/, () => ({ status: 403 }), /^missing page: .* gave 403, not 404/],
        [/no-such/, () => ({ body: '<Error/>' }), /^missing page: .* the site's own page/],
        [/d\.csv$/, header('access-control-allow-origin', 'null'), /^CORS: /],
        [
          /^\/catalog\.json/,
          (text) => ({ body: text.replace(/"G":[\d.]+/, '"G":1') }),
          /^catalog: .* claims G = 1/,
        ],
      ]) {
        expect(await failuresWith(paths, change)).toEqual([expect.stringMatching(failure)]);
      }
    });
  });
}
