import { h, hydrate, type FunctionComponent } from 'preact';

/** Brings to life what `Prerendered.astro` drew. The store must be as it was there until this returns. */
export function mount(id: string, component: FunctionComponent): void {
  const root = document.getElementById(id);
  if (!root) throw new Error(`The page has no element #${id}.`);
  hydrate(h(component, {}), root);
}
