import fc from 'fast-check';
import { decodeCode, encode } from '../runner/files/encoding';

test('whichever encoding is guessed, the text is written back as the same bytes', () => {
  const pair = fc.tuple(fc.integer({ min: 0x81, max: 0xfd }), fc.integer({ min: 0x30, max: 0xfe }));
  const part = fc.oneof({ arbitrary: pair, weight: 4 }, fc.tuple(fc.integer({ min: 0, max: 0xfd })));
  const seen = new Set();
  const survives = (parts, rejections) => {
    const bytes = Buffer.from(parts.flat());
    const decoded = decodeCode(bytes, () => rejections-- <= 0);
    seen.add(decoded.encoding);
    return encode(decoded).equals(bytes);
  };
  fc.assert(fc.property(fc.array(part, { maxLength: 5 }), fc.nat(3), survives), { seed: 1, numRuns: 3000 });
  expect([...seen].sort()).toEqual(['big5', 'gbk', 'latin1', 'mixed', 'shift_jis', 'utf8']);
});
