// In Shift-JIS, Big5 and GBK the second byte of a character can be ASCII. `表` ends in the byte of a backslash,
// so read byte by byte, `"予定表"` is a string that never closes.
import { cached } from '../../lib/collections';

/** In bytes read as Latin-1: one character that is not ASCII. GB18030's four-byte forms match as two pairs. */
const CHARACTER = {
  shift_jis: /[\x81-\x9F\xE0-\xFC][\x40-\x7E\x80-\xFC]|[\xA1-\xDF]/g,
  big5: /[\x81-\xFE][\x40-\x7E\xA1-\xFE]/g,
  gbk: /[\x81-\xFE][\x30-\x39\x40-\x7E\x80-\xFE]/g,
};

export type DoubleByteEncoding = keyof typeof CHARACTER;

export const isDoubleByte = (encoding: string): encoding is DoubleByteEncoding => encoding in CHARACTER;

/** A byte that is no character is read as this plus its value: a lone surrogate, which no valid text holds. */
export const STRAY_BASE = 0xdc00;

export const asStrayBytes = (bytes: string): string =>
  String.fromCharCode(...Array.from(bytes, (byte) => STRAY_BASE + byte.charCodeAt(0)));

/** Characters and their bytes, one to one. Node can decode these encodings, but not encode them. */
interface Table {
  characterOf: Map<string, string>;
  bytesOf: Map<string, string>;
}

function buildTable(encoding: DoubleByteEncoding): Table {
  const table: Table = { characterOf: new Map(), bytesOf: new Map() };
  const decoder = new TextDecoder(encoding);
  const isCharacter = new RegExp(`^(?:${CHARACTER[encoding].source})$`);
  for (let code = 0x80; code <= 0xffff; code++) {
    const bytes = code > 0xff ? String.fromCharCode(code >> 8, code & 0xff) : String.fromCharCode(code);
    if (!isCharacter.test(bytes)) continue;
    const character = decoder.decode(Buffer.from(bytes, 'latin1'));
    // Some characters have two spellings. The second stays as stray bytes, so that it is written back as it was.
    if (!/^[\x80-\uFFFC]$/.test(character) || table.bytesOf.has(character)) continue;
    table.characterOf.set(bytes, character);
    table.bytesOf.set(character, bytes);
  }
  return table;
}

const tables = new Map<DoubleByteEncoding, Table>();
const tableOf = (encoding: DoubleByteEncoding): Table => cached(tables, encoding, () => buildTable(encoding));

/** Stray bytes, private-use characters and half-width katakana are what text in another encoding turns into. */
const oddnessOf = (text: string): number => text.replace(/[^\uDC00-\uF8FF\uFF61-\uFF9F]/g, '').length;

/** The text in each encoding that the bytes fit, likeliest first. */
export function decodeDoubleByte(bytes: Buffer): { text: string; encoding: DoubleByteEncoding }[] {
  const latin1 = bytes.toString('latin1');
  return Object.keys(CHARACTER)
    .filter(isDoubleByte)
    .filter((encoding) => !/[\x80-\xFF]/.test(latin1.replace(CHARACTER[encoding], '')))
    .map((encoding) => {
      const { characterOf } = tableOf(encoding);
      return {
        text: latin1.replace(CHARACTER[encoding], (run) => characterOf.get(run) ?? asStrayBytes(run)),
        encoding,
      };
    })
    .sort((a, b) => oddnessOf(a.text) - oddnessOf(b.text));
}

/** The bytes of a text, as one character for each. A character that the encoding lacks becomes U+FFFD. */
export function encodeDoubleByte(text: string, encoding: DoubleByteEncoding): string {
  const { bytesOf } = tableOf(encoding);
  return text.replace(/[\x80-\u{10FFFF}]/gu, (character) => {
    const stray = character.charCodeAt(0) - STRAY_BASE;
    return stray >= 0 && stray <= 0xff ? String.fromCharCode(stray) : (bytesOf.get(character) ?? '\uFFFD');
  });
}
