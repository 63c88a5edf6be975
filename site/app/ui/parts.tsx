import { createContext, type ComponentChildren, type VNode } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { siteUrl } from '../site-url.ts';
import { useAnswer } from '../use-answer.ts';

type Sentence = string | false | null | undefined;

/** A paragraph for each sentence that there is. */
export function Paragraphs({
  of,
  class: kind,
}: {
  of: readonly Sentence[];
  class?: string;
}): VNode {
  return <>{of.map((sentence) => sentence && <p class={kind}>{sentence}</p>)}</>;
}

/** `to` is a path from the site's root, wherever the site is served. */
export function Link({
  to,
  ...rest
}: {
  to: string;
  class?: string;
  children: ComponentChildren;
}): VNode {
  return <a href={import.meta.env.SSR ? to : siteUrl(to).href} {...rest} />;
}

interface FoldProps {
  readonly title: string;
  readonly children: ComponentChildren;
  readonly id?: string;
  readonly class?: string;
  /** Opens it when this turns true. Only the user closes it. */
  readonly opens?: boolean;
  /** The content is made when it is first opened. */
  readonly isLazy?: boolean;
}

export function Fold({ title, children, opens, isLazy, ...rest }: FoldProps): VNode {
  const ref = useRef<HTMLDetailsElement>(null);
  const [wasOpened, setOpened] = useState(false);
  useLayoutEffect(() => {
    if (opens && ref.current) ref.current.open = true;
  }, [opens]);
  return (
    <details ref={ref} onToggle={() => setOpened(true)} {...rest}>
      <summary>{title}</summary>
      {(wasOpened || !isLazy) && children}
    </details>
  );
}

type Draw = (document: Document) => Node | null;

/** Set in a file that runs no script, where it draws each plot at once. */
export const OnPaper = createContext<((draw: Draw) => ComponentChildren) | null>(null);

/**
 * Holds the nodes that site/plots/ draws, and draws anew when `inputs` change. Each plot is a task of
 * its own, so that the words come first and the browser takes input in between.
 */
export function Plot({ draw, inputs }: { draw: Draw; inputs: unknown[] }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const timer = setTimeout(() => ref.current?.replaceChildren(draw(document) ?? ''));
    return () => clearTimeout(timer);
  }, inputs);
  return <div ref={ref}>{useContext(OnPaper)?.(draw)}</div>;
}

/** A part whose code is fetched only when it is first shown. */
export function Lazy<Module>({
  load,
  children,
}: {
  load: () => Promise<Module>;
  children: (module: Module) => ComponentChildren;
}): VNode {
  const { answer, error } = useAnswer(load, []);
  return (
    <>
      {answer && children(answer)}
      {error && (
        <p class="note warning">
          This part could not be loaded. Check the connection and reload the page.
        </p>
      )}
    </>
  );
}
