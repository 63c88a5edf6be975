import { Refusal } from '../../refusal.ts';

export interface Decoded {
  readonly text: string;
  /** The code page that was assumed, where the bytes do not say. */
  readonly assumed?: string;
}

const SAMPLE_BYTES = 4096;

/** How xlsx and ods files begin, and how xls files do. */
export const ZIP = 'PK\x03\x04';
export const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

const OTHER_FORMATS: readonly [signature: string, message: string][] = [
  ['%PDF-', 'This is a PDF. Copy the table out of it and paste it, or save it as CSV.'],
  ['\x1f\x8b', 'This file is compressed. Unpack it, or export the design as CSV.'],
];

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}

/** Text from bytes in UTF-8, UTF-16 or UTF-32, marked or not, or in a legacy code page. */
export function decode(bytes: Uint8Array): Decoded {
  const other = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (other) throw new Refusal(other[1]);
  const unicode = decodeWide(bytes) ?? decodeUtf8(bytes);
  const decoded = unicode === undefined ? decodeLegacy(bytes) : { text: unicode };
  const sample = decoded.text.slice(0, SAMPLE_BYTES).replace(/[\s\0]+$/, '');
  if ((sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 1 + sample.length / 50) {
    throw new Refusal('This file is neither text nor a workbook. Export the design as CSV.');
  }
  return decoded;
}

function decodeWide(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe\0\0')) return decodeUtf32(bytes, true);
  if (startsWith(bytes, '\0\0\xfe\xff')) return decodeUtf32(bytes, false);
  // Digits and separators have a zero high byte, which gives UTF-16 away without its mark.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const surplus = (zeros(1) - zeros(0)) / sample.length;
  if (startsWith(bytes, '\xff\xfe') || surplus > 0.2) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if (startsWith(bytes, '\xfe\xff') || surplus < -0.2) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const code = view.getUint32(4 * i, littleEndian);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
  }).join('');
}

/** A few stray bytes among many sound characters do not make a file another encoding. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const wide = text.replace(/\p{ASCII}+/gu, '');
  const sound = wide.replaceAll('\ufffd', '').length;
  return sound >= 0.75 * wide.length ? text : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Streaming avoids a shortcut in some versions of Node that takes Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** Each code page, with what its text shows and text in the later ones does not. */
const CODE_PAGES: readonly [encoding: string, telltale: RegExp][] = [
  ['shift_jis', /^[^\uff61-\uff9f]*[\u3040-\u30ff]{2}/],
  ['windows-1251', /(?<![\u0400-\u04ff])[А-Я][а-я]{3,}(?![\u0400-\u04ff])|\s[а-я]{3,}\s/],
  ['gbk', /^(?![^]*[\u8000-\u9fff\ue000-\uf8ff][a-z])[^]*[\u4e00-\u9fff]{2}/],
  ['macintosh', /°C|–\d/],
];

function decodeLegacy(bytes: Uint8Array): Decoded {
  const likely = CODE_PAGES.filter(([encoding, telltale]) =>
    telltale.test(new TextDecoder(encoding).decode(bytes.subarray(0, SAMPLE_BYTES))),
  );
  for (const assumed of [...likely.map(([encoding]) => encoding), 'windows-1252']) {
    const text = decodeStrictly(bytes, assumed);
    if (text !== undefined) return { text, assumed };
  }
  throw new Refusal('The encoding of this file is unknown. Save it as UTF-8.');
}
