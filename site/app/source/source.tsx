import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { tsvOf } from '../../../core/library/present/sheet.ts';
import { checkSize, messageOf, Refusal } from '../../../core/library/present/words.ts';
import type { Source } from '../../../core/study/edits.ts';
import { descriptionOf, isStudy } from '../../../core/study/study.ts';
import { mount } from '../mount.ts';
import { Button } from '../ui/buttons.tsx';
import { TextArea } from '../ui/fields.tsx';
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

/** A text box takes seconds to lay out much more than this, so longer text is shown as a file is. */
const LONGEST_TYPED = 50_000;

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
  return typeof text === 'string' && text.length <= LONGEST_TYPED ? text : undefined;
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

async function bytesOf(file: File): Promise<Uint8Array> {
  checkSize(file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Refusal(
      `"${file.name}" could not be opened. Choose a file, not a folder, that is still in its place.`,
    );
  });
  return new Uint8Array(buffer);
}

/** The first takes the place of the table on show. */
async function takeFiles(files: readonly File[], inherit: Inherit): Promise<void> {
  const inputs = await Promise.all(files.map(bytesOf));
  const [first, ...others] = files.map(({ name: file }, i) =>
    given({
      input: inputs[i],
      file,
      name: file.replace(/(?<=.)\.\w+$/, ''),
      ...inherit(source.value),
    }),
  );
  if (first)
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

/** Where a table comes in: the text box, the file picker, drops anywhere on the page, and examples. */
export function SourcePanel({
  label,
  placeholder,
  examples,
  inherit,
  multiple,
  children,
}: Props): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const isPasting = useRef(false);
  const [isDropping, setDropping] = useState(false);
  const { id, file } = source.value;
  const text = useMemo(() => textIn(source.value), [id]);
  const take = (files?: FileList | null): void =>
    void takeFiles([...(files ?? [])].slice(0, multiple ? undefined : 1), inherit).catch(
      (error: unknown) => (failure.value = messageOf(error)),
    );

  useLayoutEffect(() => {
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        setDropping(type === 'dragover');
        if (type === 'drop') take(event.dataTransfer.files);
      });
    }
  }, []);

  function paste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text') ?? '';
    isPasting.current = pasted !== '' && pasted.length <= LONGEST_TYPED;
    if (isPasting.current) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    if (pasted === '') take(event.clipboardData?.files);
    else takeText(pasted, inherit, true);
  }

  function undo(): void {
    replace({ criterion: undefined, pairs: undefined, ...replaced.value }, false);
    focusSource();
  }

  return (
    <>
      <div id="source">
        <div class="field">
          <label for="design-text">{label}</label>
          <TextArea
            id="design-text"
            name="table"
            class={isDropping ? 'dropping' : text === undefined ? 'replaced' : undefined}
            rows={9}
            wrap="off"
            placeholder={placeholder}
            value={text ?? ''}
            onPaste={paste}
            onValue={(typed) => {
              takeText(typed, inherit, isPasting.current);
              isPasting.current = false;
            }}
          />
        </div>
        <div class="actions">
          <Button id="choose-file" onClick={() => picker.current?.click()}>
            Choose a file
          </Button>
          <input
            ref={picker}
            id="design-file"
            type="file"
            multiple={multiple}
            hidden
            onChange={({ currentTarget }) => {
              take(currentTarget.files);
              currentTarget.value = '';
            }}
          />
          {children}
          <span id="design-file-name">
            {text === undefined && (file ?? 'A table that is too long to show')}
          </span>
        </div>
      </div>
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
