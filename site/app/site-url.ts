/** The address of a path from the site's root. Every script is served from `assets/`, one below. */
export function siteUrl(path: string): URL {
  const script = import.meta.url;
  return new URL(`..${path}`, script);
}
