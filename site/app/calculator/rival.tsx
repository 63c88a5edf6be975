import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Study } from '../../../core/study/schema.ts';
import { RunSheet } from '../run-sheet/run-sheet.tsx';

/** A design of the reference search, as a run sheet. */
export function Rival({ title, study }: { title: string; study: Study }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    heading.current?.focus({ preventScroll: true });
    heading.current?.scrollIntoView();
  }, []);
  return (
    <section id="reference">
      <h2 ref={heading} tabIndex={-1}>
        {title}
      </h2>
      <RunSheet study={study} />
    </section>
  );
}
