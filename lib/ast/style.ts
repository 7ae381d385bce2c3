import type * as t from '@babel/types';
import { endOf } from '../text/span';
import { guardFor, walk } from './nodes';

/** How a file is written, so that new text can match. */
export interface Style {
  quote: '"' | "'";
  semicolon: ';' | '';
  /** One level of indentation. */
  indent: string;
}

/** Enough nodes to tell, however large the file. */
const SAMPLE_SIZE = 2000;

const endsInSemicolon = guardFor(
  'ExpressionStatement',
  'ImportDeclaration',
  'ReturnStatement',
  'VariableDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
);

function indentOf(text: string): string {
  // A line that starts with `*` is the inside of a block comment.
  const [, indent] = /[{([][ \t]*\r?\n([ \t]+)[^\s*]/.exec(text) ?? [];
  if (indent === undefined) return '  ';
  return indent.startsWith('\t') ? '\t' : indent;
}

export function styleOf(program: t.Program, text: string): Style {
  let seen = 0;
  let doubleQuotes = 0;
  let semicolons = 0;
  walk(program, (node) => {
    const last = text.charAt(endOf(node) - 1);
    if (node.type === 'StringLiteral' || node.type === 'DirectiveLiteral') doubleQuotes += last === '"' ? 1 : -1;
    // One semicolon says more than one missing: the head of a `for` loop never has its own.
    if (endsInSemicolon(node)) semicolons += last === ';' ? 2 : -1;
    return ++seen < SAMPLE_SIZE && node.type !== 'JSXAttribute';
  });
  return { quote: doubleQuotes > 0 ? '"' : "'", semicolon: semicolons < 0 ? '' : ';', indent: indentOf(text) };
}
