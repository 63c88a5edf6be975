import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { tsvOf } from '../../../core/library/present/sheet.ts';
import { messageOf } from '../../../core/library/present/words.ts';
import type { Source } from '../../../core/study/edits.ts';
import { descriptionOf, isStudy } from '../../../core/study/study.ts';
import { mount } from '../mount.ts';
import type { HeldFile } from '../storage.ts';
import { Button } from '../ui/buttons.tsx';
import {
  failure,
  given,
  isEmpty,
  open,
  replace,
  replaced,
  setSource,
  source,
  work,
  type Given,
} from './store.ts';
import { ifShort, TableBox } from './table-box.tsx';

export interface Example {
  readonly label: string;
  readonly sources: readonly Source[];
}

/** What a page keeps of the source on show when another table takes its place. */
export type Inherit = (before: Given) => Pick<Given, 'edits' | 'earlier'>;

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly examples: readonly Example[];
  readonly inherit: Inherit;
  /** Several files may be chosen at once. */
  readonly multiple?: boolean;
  readonly children?: ComponentChildren;
}

/** Undefined for what a text box cannot show. */
function textIn({ input }: Source): string | undefined {
  const text = isStudy(input) ? tsvOf(input.table) : input;
  return typeof text === 'string' ? ifShort(text) : undefined;
}

function takeText(input: string, inherit: Inherit, isPasted: boolean): void {
  const before = source.value;
  const { edits, earlier, name, isNamed } = before;
  // The user's choices survive an edit below the first line, where the columns are still the same.
  const isEdit = textIn(before)?.split('\n', 1)[0] === input.split('\n', 1)[0];
  const study = isStudy(before.input) && !isPasted ? descriptionOf(before.input) : edits.study;
  const kept = isEdit ? { edits: { ...edits, study }, earlier } : inherit(before);
  const own = given({
    input,
    ...kept,
    isNamed,
    name: isNamed || (isEdit && !isPasted) ? name : undefined,
  });
  if (isPasted || textIn(before) === undefined)
    replace({ sources: work.value.sources.with(work.value.current, own) }, isPasted);
  else setSource(own, { isTyped: true, field: undefined });
}

/** The first takes the place of the table on show. */
function takeFiles(files: readonly HeldFile[], inherit: Inherit): void {
  const [first, ...others] = files.map(({ name: file, bytes }) =>
    given({
      input: bytes,
      file,
      name: file.replace(/(?<=.)\.\w+$/, ''),
      ...inherit(source.value),
    }),
  );
  replace({ sources: [...work.value.sources.with(work.value.current, first), ...others] });
}

export function focusSource(): void {
  document.getElementById('design-text')?.focus();
}

/** Mounts a page, and takes up what was typed before its script ran, or what the browser restored. */
export function mountWithSource(page: () => VNode, start: () => void): void {
  const typed = document.querySelector<HTMLTextAreaElement>('#design-text')?.value;
  mount('app', page);
  start();
  if (typed && isEmpty(source.value)) setSource(given({ input: typed, edits: {} }));
}

/** The box for the store's table, and the examples. */
export function SourcePanel({ examples, inherit, ...box }: Props): VNode {
  const { id, file } = source.value;
  const text = useMemo(() => textIn(source.value), [id]);

  function undo(): void {
    replace({ criterion: undefined, pairs: undefined, ...replaced.value }, false);
    focusSource();
  }

  return (
    <>
      <TableBox
        {...box}
        id="design"
        name="table"
        text={text}
        fileName={file}
        onText={(typed, isPasted) => takeText(typed, inherit, isPasted)}
        onFiles={(files) => takeFiles(files, inherit)}
        onFailure={(error) => (failure.value = messageOf(error))}
      />
      {replaced.value && (
        <p class="small">
          Another table was here before.{' '}
          <Button class="link" onClick={undo}>
            Bring it back
          </Button>
        </p>
      )}
      <p id="examples" class="small">
        Examples:
        {examples.map(({ label, sources }) => (
          <Button class="link" onClick={() => open(sources)}>
            {label}
          </Button>
        ))}
      </p>
    </>
  );
}
