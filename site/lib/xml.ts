export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The public address of a path from the site's root, fit for XML. With no `home`, a relative one. */
export function publicAddress(path: string, home: URL | null): string {
  return escapeXml(home ? new URL(`.${path}`, home).href : `.${path}`);
}

export function xmlResponse(lines: readonly string[]): Response {
  return new Response(['<?xml version="1.0" encoding="utf-8"?>', ...lines, ''].join('\n'));
}
