// Most of a bundle is function bodies that no transform looks into. Node checks JavaScript's syntax many times
// faster than Babel builds its tree. So Node checks it all, and Babel builds each body only when it is first read.
import { compileFunction } from 'node:vm';
import { parse, parseExpression, type ParserOptions } from '@babel/parser';
import type * as t from '@babel/types';
import { firstIndexWhere } from '../collections';
import { FileError } from '../errors';
import { applyEdits, insert, replace } from '../text/edits';
import { endOf, startOf, type Span } from '../text/span';
import { parserOptionsOf, type Dialect } from './dialect';
import { childrenOf, isFunction } from './nodes';
import { outlineOf, type Body } from './outline';

/** Below these lengths, putting off a parse costs more than it saves. */
const MIN_SCRIPT_LENGTH = 2000;
const MIN_BODY_LENGTH = 60;

export const isPlainScript = ({ language, sourceType }: Dialect): boolean =>
  language === 'javascript' && sourceType === 'script';

/** It compiles the text and never runs it. */
export function isValidScript(text: string): boolean {
  try {
    compileFunction(text);
    return true;
  } catch {
    return false;
  }
}

const worthDeferring = (bodies: readonly Body[]): Body[] => bodies.filter(({ start, end }) => end - start >= MIN_BODY_LENGTH);

/** A range with a comment of equal length inside each of the bodies, so that offsets hold. */
function hollowed(text: string, range: Span, bodies: readonly Body[]): string {
  const hollows = bodies.map(({ start, end }) => ({ start, end, text: `${'{/*'.padEnd(end - start - 3)}*/}` }));
  return applyEdits(text, hollows, range);
}

function parseBody(text: string, owner: t.Function, body: Body, options: ParserOptions): t.BlockStatement {
  const head = `${owner.async ? 'async ' : ''}function${owner.generator ? '*' : ''}()`;
  const inner = worthDeferring(body.inner);
  // Out of its class, `this.#x` is an error, which recovery lets through.
  const parsed = parseExpression(head + hollowed(text, body, inner), { ...options, startIndex: body.start - head.length });
  if (parsed.type !== 'FunctionExpression') throw new FileError('a function body could not be read', body.start);
  deferBodies(text, parsed.body, inner, options);
  return parsed.body;
}

function defer(block: t.BlockStatement, parseNow: () => t.BlockStatement): void {
  let parsed: t.BlockStatement | undefined;
  for (const key of ['body', 'directives'] as const) {
    Object.defineProperty(block, key, { enumerable: true, get: () => (parsed ??= parseNow())[key] });
  }
}

/** Makes the empty block at each of `bodies` fill itself when it is read. */
function deferBodies(text: string, root: t.Node, bodies: readonly Body[], options: ParserOptions): void {
  const firstIn = (node: t.Node): Body | undefined => bodies[firstIndexWhere(bodies, ({ start }) => start >= startOf(node))];
  let deferred = 0;
  const pending = bodies.length > 0 ? [root] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(node)) {
      const body = firstIn(child);
      if (!body || body.end > endOf(child)) continue;
      const owner = node;
      if (isFunction(owner) && child.type === 'BlockStatement' && startOf(child) === body.start) {
        defer(child, () => parseBody(text, owner, body, options));
        deferred++;
      } else pending.push(child);
    }
  }
  // A body that stayed empty would hide code from every transform.
  if (deferred < bodies.length) throw new FileError('a function body could not be found', bodies[0]?.start);
}

/** Node compiles no module without a flag. Babel has read the top level, so the imports and exports can go. */
function asStrictScript(text: string, { body }: t.Program): string {
  const edits = body.flatMap((statement) => {
    if (!/^(?:Import|Export)/.test(statement.type)) return [];
    const declaration = 'declaration' in statement ? statement.declaration : undefined;
    if (!declaration) return [replace(statement, ';')];
    const opening = declaration.extra?.parenStart;
    const keywords = { start: statement.start, end: typeof opening === 'number' ? opening : declaration.start };
    if (statement.type === 'ExportNamedDeclaration') return [replace(keywords, ';')];
    return [replace(keywords, ';0,'), insert(endOf(statement), ';')];
  });
  return `'use strict';${applyEdits(text, edits)}`;
}

/** The same tree as a full parse gives, but for `loc`. Nothing, where only a full parse will do. */
export function parseLazily(text: string, dialect: Dialect): { program: t.Program; comments: t.Comment[] } | undefined {
  if (text.length < MIN_SCRIPT_LENGTH || dialect.language !== 'javascript') return undefined;
  const isScript = dialect.sourceType === 'script';
  const outline = isScript && !isValidScript(text) ? undefined : outlineOf(text);
  const bodies = worthDeferring(outline?.bodies ?? []);
  if (!outline || bodies.length === 0) return undefined;
  const options = parserOptionsOf(dialect);
  try {
    const { program } = parse(hollowed(text, { start: 0, end: text.length }, bodies), { ...options, errorRecovery: false });
    if (!isScript && !isValidScript(asStrictScript(text, program))) return undefined;
    deferBodies(text, program, bodies, options);
    return { program, comments: outline.comments };
  } catch {
    return undefined;
  }
}
