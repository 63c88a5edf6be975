import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { checkSize, Refusal } from '../../../core/library/present/words.ts';
import type { HeldFile } from '../storage.ts';
import { Button } from '../ui/buttons.tsx';
import { TextArea } from '../ui/fields.tsx';

/** A text box takes seconds to lay out much more than this, so longer text is shown as a file is. */
const LONGEST_TYPED = 50_000;

interface Props {
  /** What the ids of its parts start with. */
  readonly id: string;
  readonly name: string;
  readonly label: string;
  readonly placeholder?: string;
  /** Undefined for a table that the box cannot show. */
  readonly text?: string;
  readonly fileName?: string;
  readonly multiple?: boolean;
  readonly onText: (text: string, isPasted: boolean) => void;
  readonly onFiles: (files: readonly HeldFile[]) => void;
  readonly onFailure: (error: unknown) => void;
  /** Further buttons. */
  readonly children?: ComponentChildren;
}

export function ifShort(text: string): string | undefined {
  return text.length <= LONGEST_TYPED ? text : undefined;
}

async function held(file: File): Promise<HeldFile> {
  checkSize(file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Refusal(
      `"${file.name}" could not be opened. Choose a file, not a folder, that is still in its place.`,
    );
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

/** Where a table comes in: the text box, the file picker, and drops anywhere on the page. */
export function TableBox(props: Props): VNode {
  const { id, text, multiple, onText } = props;
  const picker = useRef<HTMLInputElement>(null);
  const isPasting = useRef(false);
  const [isDropping, setDropping] = useState(false);

  function take(files?: FileList | null): void {
    const chosen = [...(files ?? [])].slice(0, multiple ? undefined : 1);
    if (chosen.length > 0) Promise.all(chosen.map(held)).then(props.onFiles).catch(props.onFailure);
  }

  useLayoutEffect(() => {
    const mounted = new AbortController();
    function follow(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDropping(event.type === 'dragover');
      if (event.type === 'drop') take(event.dataTransfer.files);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, follow, { signal: mounted.signal });
    return () => mounted.abort();
  }, []);

  function paste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text') ?? '';
    isPasting.current = pasted !== '' && pasted.length <= LONGEST_TYPED;
    if (isPasting.current) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    if (pasted === '') take(event.clipboardData?.files);
    else onText(pasted, true);
  }

  return (
    <div id="source">
      <div class="field">
        <label for={`${id}-text`}>{props.label}</label>
        <TextArea
          id={`${id}-text`}
          name={props.name}
          class={isDropping ? 'dropping' : text === undefined ? 'replaced' : undefined}
          rows={9}
          wrap="off"
          placeholder={props.placeholder}
          value={text ?? ''}
          onPaste={paste}
          onValue={(typed) => {
            onText(typed, isPasting.current);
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
          id={`${id}-file`}
          type="file"
          multiple={multiple}
          hidden
          onChange={({ currentTarget }) => {
            take(currentTarget.files);
            currentTarget.value = '';
          }}
        />
        {props.children}
        <span id={`${id}-file-name`} class="file-name">
          {text === undefined && (props.fileName ?? 'A table that is too long to show')}
        </span>
      </div>
    </div>
  );
}
