import type * as t from '@babel/types';
import { firstIndexWhere } from '../../../lib/collections';
import { FileError } from '../../../lib/errors';
import { dialectsOf, isTypeScriptPath, type Dialect } from '../../../lib/parse/dialect';
import { parseAs, type Parsed } from '../../../lib/parse/parse';
import { Source } from '../../../lib/source';
import { applyEdits, replace } from '../../../lib/text/edits';
import { endOf, startOf, type Span } from '../../../lib/text/span';
import { declarationIn, Groups, membersOf } from '../find';
import { matchGroup } from '../match/groups';
import { scanOf, type Scan } from '../trigger';

/** A shorter file is parsed whole, which is quick enough and finds every syntax error. */
const LARGE_FILE = 16_000;
/** A shorter interface is not worth a parse of its own. */
const LARGE_INTERFACE = 60;

const INTERFACE_HEADING = /^[ \t]*(?:export )?(?:declare )?interface [\w$]+[^{};/`]*$/;
const INTERFACE_PREFIX = 'interface I';

function spansOf(offsets: readonly number[]): Span[] {
  const spans: Span[] = [];
  for (let place = 0; place < offsets.length; place += 2)
    spans.push({ start: offsets[place] ?? 0, end: offsets[place + 1] ?? 0 });
  return spans;
}

/** `offsets` are the pairs of a list of landmarks, which do not overlap. */
const isInside = (offsets: readonly number[], offset: number): boolean =>
  firstIndexWhere(offsets, (each) => each > offset) % 2 === 1;

const holdsCandidate = ({ candidates }: Scan, { start, end }: Span): boolean =>
  (candidates[firstIndexWhere(candidates, (offset) => offset >= start)] ?? end) < end;

function commentsOf(text: string, { comments }: Scan): t.Comment[] {
  return spansOf(comments).map(({ start, end }) =>
    text.charAt(start + 1) === '*'
      ? { type: 'CommentBlock', value: text.slice(start + 2, end - 2), start, end }
      : { type: 'CommentLine', value: text.slice(start + 2, end), start, end },
  );
}

/** The tree of a piece of text, if it has no error at all. */
function programOf(text: string, dialect: Dialect, start = 0): t.Program | undefined {
  const parsed = parseAs(text, dialect, start);
  return parsed instanceof FileError || parsed.tolerated.length > 0 ? undefined : parsed.program;
}

/** Only the top-level statements that hold candidates, if they are a small part of the file. */
function parseStatements(text: string, scan: Scan, dialect: Dialect): t.Program | undefined {
  const starts = [...text.matchAll(/^export /gm)]
    .map(({ index }) => index)
    .filter((offset) => !isInside(scan.comments, offset) && !isInside(scan.outermost, offset));
  const pieces = [0, ...starts]
    .map((start, place) => ({ start, end: starts[place] ?? text.length }))
    .filter((piece) => holdsCandidate(scan, piece));
  if (pieces.reduce((length, { start, end }) => length + end - start, 0) > text.length / 2) return undefined;
  const programs = pieces.flatMap(({ start, end }) => programOf(text.slice(start, end), dialect, start) ?? []);
  const [first] = programs;
  if (!first || programs.length < pieces.length) return undefined;
  return { ...first, start: 0, end: text.length, body: programs.flatMap(({ body }) => body) };
}

function interfaceBodiesIn(scope: t.Node): t.TSInterfaceBody[] {
  return membersOf(scope)
    .map(declarationIn)
    .flatMap((node) => {
      if (node.type === 'TSInterfaceDeclaration') return [node.body];
      let inner: t.Node | null | undefined = node;
      while (inner?.type === 'TSModuleDeclaration') inner = inner.body;
      return inner?.type === 'TSModuleBlock' ? interfaceBodiesIn(inner) : [];
    });
}

function parseMembers(text: string, body: Span, dialect: Dialect): t.TSTypeElement[] {
  const parsed = parseAs(
    INTERFACE_PREFIX + text.slice(body.start, body.end),
    dialect,
    body.start - INTERFACE_PREFIX.length,
  );
  if (parsed instanceof FileError) throw new FileError(`syntax error: ${parsed.message}`, parsed.offset);
  return interfaceBodiesIn(parsed.program)[0]?.body ?? [];
}

/** The whole file, but the members of an interface with no candidate are parsed only if something reads them. */
function parseWithLazyInterfaces(text: string, scan: Scan, dialect: Dialect): t.Program | undefined {
  const isInterfaceBody = ({ start }: Span): boolean =>
    INTERFACE_HEADING.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
  const bodies = spansOf(scan.blocks).filter(
    (block) => block.end - block.start > LARGE_INTERFACE && isInterfaceBody(block),
  );
  const deferred = bodies.filter((body) => !holdsCandidate(scan, body));
  if (deferred.length === 0) return undefined;
  // Babel skips a comment faster than as many spaces. The offsets stay as they are.
  const blanks = deferred.map((body) => replace(body, `{/*${' '.repeat(body.end - body.start - '{/**/}'.length)}*/}`));
  const program = programOf(applyEdits(text, blanks), dialect);
  const starts = new Set(deferred.map(({ start }) => start));
  const nodes = program ? interfaceBodiesIn(program).filter((node) => starts.has(startOf(node))) : [];
  if (!program || nodes.length < deferred.length) return undefined;
  for (const node of nodes) {
    let members: t.TSTypeElement[] | undefined;
    const get = (): t.TSTypeElement[] =>
      (members ??= parseMembers(text, { start: startOf(node), end: endOf(node) }, dialect));
    Object.defineProperty(node, 'body', { enumerable: true, get });
  }
  return program;
}

/**
 * A tree of a large file that gives the same findings as the whole tree, and takes less time to make.
 * There is none wherever a piece does not parse, so that the usual parse reports the error.
 */
export function parsePartly(path: string, text: string, minRungs: number): Parsed | undefined {
  // A name spelled with `\u` can be found only in a whole tree.
  const isWorthwhile = text.length > LARGE_FILE && isTypeScriptPath(path) && !text.includes('\\u');
  const scan = isWorthwhile ? scanOf(text, minRungs) : undefined;
  const [dialect] = dialectsOf(path, text);
  if (!scan || !dialect) return undefined;
  // With nothing listed as deferred, the check of the output reads all of an edited file.
  const common = { comments: commentsOf(text, scan), dialect, tolerated: [], deferred: [] };

  const program = parseStatements(text, scan, dialect);
  if (program) {
    // Overloads that only look like a ladder are judged by themselves. A real ladder depends on the rest of the file.
    const parsed = { ...common, program };
    const groups = new Groups(new Source(path, text, parsed)).at(scan.candidates);
    if (groups.every((group) => matchGroup(group, minRungs).ladders.length === 0)) return parsed;
  }
  const lazy = parseWithLazyInterfaces(text, scan, dialect);
  return lazy && { ...common, program: lazy };
}
