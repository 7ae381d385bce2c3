// Most of a bundle is functions and tables that no transform looks into. So Node checks the syntax of it all,
// and the tree of each function body and object literal is built only when it is first read.
import type * as t from '@babel/types';
import { FileError } from '../../errors';
import { applyEdits } from '../../text/edits';
import type { Span } from '../../text/span';
import { parseWithBabel } from '../babel';
import type { Dialect } from '../dialect';
import { isValidScript, isValidStrictScript, moduleToScript } from '../engine';
import { isNode } from '../../ast/nodes';
import { Tokens } from '../../ast/tokens';
import { isAnyNode, type AnyNode } from './from-estree';
import { outlineOf, type Braces } from './outline';
import { Skeleton, type Defer, type Fragment, type Head } from './skeleton';
import { standIn } from './stand-in';

export interface LazyTree {
  program: t.Program;
  comments: t.Comment[];
  /** The function bodies and object literals that were put off, in the parts read so far. Some come twice. */
  deferred: readonly Span[];
}

function descend(node: unknown, ...path: (string | number)[]): unknown {
  return path.reduce((at, key) => (typeof at === 'object' && at !== null ? Reflect.get(at, key) : undefined), node);
}

class LazyFile {
  readonly deferred: Braces[] = [];
  private readonly text: string;
  private readonly dialect: Dialect;

  constructor(text: string, dialect: Dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  read(fragment: Fragment, inner: readonly Braces[]): AnyNode | undefined {
    const defer: Defer = (empty, braces, head) => {
      this.deferred.push(braces);
      return standIn(empty, () => this.fill(empty.type, braces, head));
    };
    for (let emptied = inner; ;) {
      const skeleton = new Skeleton(this.text, fragment, emptied, defer);
      const program = skeleton.parse();
      if (!program || skeleton.unclaimed.size === 0) return program;
      // They were something else, such as a pattern or a plain block, and go back in.
      emptied = emptied.flatMap((braces) => (skeleton.unclaimed.has(braces.start) ? braces.inner : braces));
    }
  }

  private fill(type: string, { start, end, inner }: Braces, head: Head): AnyNode {
    const isBody = type === 'BlockStatement';
    const [before, after] = isBody ? [`(${head}`, ')'] : [`(${head}{return`, '})'];
    const program =
      this.read({ start, end, before, after, head, sourceType: 'script' }, inner) ??
      // Out of its class, `super.x` is an error, which Babel recovers from.
      parseWithBabel(before + this.text.slice(start, end) + after, this.dialect, start - before.length).program;
    const body = descend(program, 'body', 0, 'expression', 'body');
    const node = isBody ? body : descend(body, 'body', 0, 'argument');
    if (isAnyNode(node) && node.type === type) return node;
    throw new FileError('these braces could not be read', start);
  }
}

/** The tree of a full parse, but for `loc` and notes that no transform reads. Nothing, where only a full parse will do. */
export function parseLazily(text: string, dialect: Dialect): LazyTree | undefined {
  const outline = dialect.language === 'javascript' ? outlineOf(text) : undefined;
  if (!outline) return undefined;
  const { comments } = outline;
  const { sourceType } = dialect;
  // An inline source map at the end can be most of a file.
  const code = { start: 0, end: new Tokens(text, comments).endOfPrevious(text.length) };
  if (sourceType === 'script' && !isValidScript(text.slice(0, code.end))) return undefined;

  const file = new LazyFile(text, dialect);
  const head = sourceType === 'script' ? 'function()' : 'async function()';
  const program: unknown = file.read({ ...code, before: '', after: '', head, sourceType }, outline.braces);
  if (!isNode(program) || program.type !== 'Program') return undefined;
  if (sourceType === 'module' && !isValidStrictScript(applyEdits(text, moduleToScript(program), code)))
    return undefined;
  const [shebang] = /^#!.*/.exec(text) ?? [];
  const interpreter = shebang && {
    type: 'InterpreterDirective',
    start: 0,
    end: shebang.length,
    value: shebang.slice(2),
  };
  return {
    program: Object.assign(program, { start: 0, end: text.length, interpreter }),
    comments,
    deferred: file.deferred,
  };
}
