import * as z from 'zod';
import { Refusal } from '../core/refusal.ts';
import type { Contact } from './site-renderer.ts';

/** Reads an email address or a web page's. `label` is the setting's name, for a refusal. */
export function parseContact(given: unknown, label: string): Contact {
  const text = typeof given === 'string' ? given.trim().replace(/^mailto:/i, '') : '';
  if (z.email().safeParse(text).success) return { href: `mailto:${text}`, text };
  if (/^https?:\/\/\S+$/i.test(text) && URL.canParse(text)) {
    const { href } = new URL(text);
    return { href, text: href };
  }
  throw new Refusal(
    `${label} must be an email address or a web address, such as designs@example.org or https://example.org/contact, not ${JSON.stringify(given)}.`,
  );
}
