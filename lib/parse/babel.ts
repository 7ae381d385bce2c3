import type { parse, ParseResult } from '@babel/parser';
import { parserOptionsOf, type Dialect } from './dialect';

export function parseWithBabel(text: string, dialect: Dialect, startIndex = 0): ParseResult {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- many runs over plain JavaScript never need it
  const babel: { parse: typeof parse } = require('@babel/parser');
  return babel.parse(text, { ...parserOptionsOf(dialect), startIndex });
}
