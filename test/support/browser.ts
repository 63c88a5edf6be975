import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../../scripts/ensure-browser.ts';
import { serveSite } from './site.ts';

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

/** Notes in `faults` whatever no page of the site should ever do. */
async function watch(context, origin, faults) {
  await context.addInitScript(() => {
    addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) => {
      console.error(`Policy violation: ${violatedDirective} blocked ${blockedURI}`);
    });
  });
  context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack}`));
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} (${message.location().url})`);
  });
  context.on('request', (request) => {
    const url = new URL(request.url());
    if (url.protocol !== 'data:' && url.origin !== origin) faults.push(`Request to ${url}`);
  });
}

/**
 * Gives a test file the served site and a browser. A test fails on a policy violation, a console
 * error or a request to another origin, unless it has taken that from `faults` as expected.
 */
export function useSite() {
  let server;
  let browser;
  const faults = [];

  beforeAll(async () => {
    server = await serveSite();
    browser = await launchBrowser();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  const url = (path) => server.url + path.slice(1);
  return {
    url,
    faults,
    get folder() {
      return server.folder;
    },
    get catalog() {
      return server.catalog;
    },
    async open(path, options = {}) {
      const context = await browser.newContext(options);
      await watch(context, new URL(server.url).origin, faults);
      const page = await context.newPage();
      await page.goto(url(path));
      return page;
    },
  };
}

/** Axe's rules that a colour scheme or a width can break, by recolouring, scrolling or hiding. */
export const RULES_OF_APPEARANCE = [
  'color-contrast',
  'link-in-text-block',
  'scrollable-region-focusable',
  'link-name',
  'button-name',
  'label',
  'empty-heading',
  'empty-table-header',
  'heading-order',
  'th-has-data-cells',
];

/** Under all of axe's rules, or only these. */
export async function accessibilityFaults(page, rules = undefined) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};undefined`);
  return page.evaluate(async (runOnly) => {
    // Axe would fetch the stylesheets again.
    const { violations } = await window.axe.run({
      ...(runOnly && { runOnly }),
      preload: false,
      resultTypes: ['violations'],
    });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
  }, rules);
}

export async function expectAccessible(page, rules = undefined) {
  expect(await accessibilityFaults(page, rules)).toEqual([]);
}
