import { isAscii, isUtf8 } from 'node:buffer';
import { FileError } from '../../lib/errors';
import type { Edit } from '../../lib/text/edits';
import {
  asStrayBytes,
  decodeDoubleByte,
  encodeDoubleByte,
  isDoubleByte,
  STRAY_BASE,
  type DoubleByteEncoding,
} from './double-byte';

/** `mixed` is UTF-8 with stray bytes in it. `latin1` stands for any single-byte code page: its bytes pass through. */
export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1' | 'mixed' | DoubleByteEncoding;

export interface Decoded {
  /** With its byte-order mark, if it has one. */
  text: string;
  encoding: Encoding;
}

/** In bytes read as Latin-1: what may be one UTF-8 character, or else one byte above ASCII. */
const HIGH_BYTES = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

function decodeNonUtf8(bytes: Buffer): Decoded {
  const latin1 = bytes.toString('latin1');
  let hasUtf8 = false;
  const mixed = latin1.replace(HIGH_BYTES, (run) => {
    const sequence = Buffer.from(run, 'latin1');
    if (!isUtf8(sequence)) return asStrayBytes(run);
    hasUtf8 = true;
    return sequence.toString();
  });
  return hasUtf8 ? { text: mixed, encoding: 'mixed' } : { text: latin1, encoding: 'latin1' };
}

/** Reads bytes so that `encode` gives the same bytes back. */
export function decode(bytes: Buffer): Decoded {
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf8' };
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: 'utf8' };
  const mark = bytes.subarray(0, 4).toString('hex');
  if (mark === 'fffe0000' || mark === '0000feff')
    throw new FileError('UTF-32 is not supported. Save the file as UTF-8.');
  if (!mark.startsWith('fffe') && !mark.startsWith('feff')) return decodeNonUtf8(bytes);
  if (bytes.length % 2 === 1) throw new FileError('it is marked as UTF-16, but has an odd number of bytes');
  return mark.startsWith('fffe')
    ? { text: bytes.toString('utf16le'), encoding: 'utf16le' }
    : { text: Buffer.from(bytes).swap16().toString('utf16le'), encoding: 'utf16be' };
}

/** Nothing in the file says which encoding it has. */
export const isGuessed = (encoding: Encoding): boolean => !encoding.startsWith('utf');

/** As `decode`, but where the encoding is a guess, this takes the likeliest one in which the text is valid code. */
export function decodeCode(bytes: Buffer, isValid: (text: string) => boolean): Decoded {
  const byteByByte = decode(bytes);
  const doubleByte = isGuessed(byteByByte.encoding) ? decodeDoubleByte(bytes) : [];
  if (doubleByte.length === 0) return byteByByte;
  // In a Western code page, a letter such as `é` stands alone among ASCII ones.
  const isWestern = !/[\x80-\x9F]|[\xA0-\xFF]{2}/.test(bytes.toString('latin1'));
  const readings = isWestern ? [byteByByte, ...doubleByte] : [...doubleByte, byteByByte];
  return readings.find(({ text }) => isValid(text)) ?? readings[0] ?? byteByByte;
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  if (isDoubleByte(encoding)) return encode({ text: encodeDoubleByte(text, encoding), encoding: 'latin1' });
  if (encoding === 'mixed') {
    const parts = text.split(/([\uDC80-\uDCFF])/u);
    return Buffer.concat(
      parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : Buffer.from(part))),
    );
  }
  if (encoding === 'latin1' && /[\u0100-\uFFFF]/.test(text)) {
    throw new FileError('the new text has characters that the encoding of this file cannot hold');
  }
  return Buffer.from(text, encoding);
}

/** An edit with offsets in bytes, and one character of `text` for each new byte. */
export type ByteEdit = Edit;

/** With these, the bytes between the edits are copied and never pass through a decoder again. */
export function inBytes({ text, encoding }: Decoded, edits: readonly Edit[]): ByteEdit[] {
  let [reached, bytes] = [0, 0];
  const advanceTo = (offset: number): number => {
    const passed = text.slice(reached, offset);
    reached = offset;
    return (bytes += encoding === 'utf8' ? Buffer.byteLength(passed) : encode({ text: passed, encoding }).length);
  };
  return edits.map((edit) => ({
    start: advanceTo(edit.start),
    end: advanceTo(edit.end),
    text: encode({ text: edit.text, encoding }).toString('latin1'),
  }));
}

/** The edited bytes, in pieces that share the memory of the old ones. */
export function editedParts(bytes: Buffer, edits: readonly ByteEdit[]): Buffer[] {
  const parts = edits.flatMap((edit, index) => [
    bytes.subarray(edits[index - 1]?.end ?? 0, edit.start),
    Buffer.from(edit.text, 'latin1'),
  ]);
  return [...parts, bytes.subarray(edits.at(-1)?.end ?? 0)];
}
