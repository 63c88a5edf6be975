import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf, Refusal } from '../../../core/library/present/words.ts';
import { record } from '../storage.ts';

interface Face {
  readonly children: ComponentChildren;
  readonly id?: string;
  readonly class?: 'link' | 'primary';
  readonly title?: string;
}

const CONFIRMATION_MILLISECONDS = 2500;
const DOWNLOAD_MILLISECONDS = 60_000;

/** If its action fails, it says why. `done` stands on its face for a moment after a success. */
export function Button({
  onClick,
  done,
  failed = 'That failed.',
  children,
  ...face
}: Face & { onClick: () => unknown; done?: string; failed?: string }): VNode {
  const [failure, setFailure] = useState('');
  const [isDone, setDone] = useState(false);
  async function act(): Promise<void> {
    setFailure('');
    try {
      await onClick();
      if (!done) return;
      setDone(true);
      setTimeout(() => setDone(false), CONFIRMATION_MILLISECONDS);
    } catch (error) {
      const cause = messageOf(error);
      setFailure(
        error instanceof Refusal ? cause : `${failed} Reload the page and try again. ${cause}`,
      );
    }
  }
  return (
    <>
      <button
        type="button"
        aria-live={done ? 'polite' : undefined}
        onClick={() => void act()}
        {...face}
      >
        {isDone ? done : children}
      </button>
      {failure && (
        <span class="failure" role="alert">
          {failure}
        </span>
      )}
    </>
  );
}

type Content = string | Blob;

/** Hands the user a file that is made in the browser when it is asked for. */
export function Download({
  name,
  content,
  ...face
}: Face & { name: string; content: () => Content | Promise<Content> }): VNode {
  async function save(): Promise<void> {
    const made = await content();
    const type = name.endsWith('.csv') ? 'text/csv' : 'text/plain';
    const href = URL.createObjectURL(made instanceof Blob ? made : new Blob([made], { type }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
  }
  return <Button onClick={save} failed={`${name} could not be made.`} {...face} />;
}

async function copied(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export function Copy({ text, ...face }: Face & { text: () => string }): VNode {
  async function copy(): Promise<void> {
    if (!(await copied(text()))) throw new Refusal('The browser would not copy it.');
  }
  return <Button onClick={copy} done="Copied" {...face} />;
}

interface LinkProps extends Face {
  /** Of this page. It may refuse. */
  readonly fragment: () => string | Promise<string>;
  /** Says what the link holds, once it is copied. */
  readonly holds: string;
  /** Stands there until then. */
  readonly caution?: string;
}

export function CopyLink({ fragment, holds, caution = '', ...face }: LinkProps): VNode {
  const [said, say] = useState<string>();
  async function copy(): Promise<void> {
    say(undefined);
    const hash = await fragment();
    if (await copied(new URL(hash, location.href).href)) return say(`Copied. ${holds}`);
    record(hash, history.state);
    say(`The browser would not copy it, so it is in the address bar. ${holds}`);
  }
  return (
    <>
      <Button onClick={copy} {...face} />
      <span class="small" role="status">
        {said ?? caution}
      </span>
    </>
  );
}
