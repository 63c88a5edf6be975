// Finds a Chrome or Chromium for the browser tests; run as a script, it installs one if need be.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser } from 'playwright-core';

/** The first has no windows to draw, and opens a page in about half the time. */
const DEBIAN_PACKAGES = ['chromium-headless-shell', 'chromium'];
const COMMANDS = [
  ...DEBIAN_PACKAGES,
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const MAC_APPS = ['Google Chrome', 'Chromium'];
const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'];

/** Takes the place of Playwright's own list. */
const DISABLED_FEATURES = [
  // Pages behind the address bar, which a new window loads and which halve the tests' speed.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIReloadButton',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // Requests that the browser makes of its own accord.
  'AimEnabled',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'Translate',
  // Behaviour that Playwright cannot drive.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'PaintHolding',
];

function findBrowser(): string | undefined {
  const { CHROME_PATH = '', PATH = '' } = process.env;
  return [
    CHROME_PATH,
    ...PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
    ...['/', homedir()].flatMap((base) =>
      MAC_APPS.map((app) => join(base, 'Applications', `${app}.app`, 'Contents/MacOS', app)),
    ),
    ...WINDOWS_FOLDERS.map((name) =>
      join(process.env[name] ?? '', 'Google/Chrome/Application/chrome.exe'),
    ),
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

export async function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) {
    throw new Error(
      'No Chrome or Chromium was found. `npm test` installs one; or set CHROME_PATH.',
    );
  }
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-software-rasterizer',
      `--disable-features=${DISABLED_FEATURES.join()}`,
    ],
  });
}

function run(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

function installBrowser(): void {
  const missing = 'The browser tests need Chrome or Chromium, and neither was found.';
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.error(`${missing} Installing Debian's Chromium.`);
    run('apt-get', 'update');
    for (const name of DEBIAN_PACKAGES) {
      if (run('apt-get', 'install', '-y', '--no-install-recommends', name) && findBrowser()) return;
    }
  }
  console.error(`${missing} Installing Playwright's Chromium.`);
  const playwright = dirname(fileURLToPath(import.meta.resolve('playwright-core/package.json')));
  run(process.execPath, join(playwright, 'cli.js'), 'install', '--no-shell', 'chromium');
}

if (import.meta.main && !findBrowser()) {
  installBrowser();
  if (!findBrowser()) {
    console.error('No browser could be installed. Install Chrome, or set CHROME_PATH to one.');
    process.exitCode = 1;
  }
}
