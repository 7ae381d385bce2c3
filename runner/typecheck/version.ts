import type TS from 'typescript';
import { cached, firstIndexWhere } from '../../lib/collections';
import { OffsetMap, type Edit } from '../../lib/text/edits';
import type { Span } from '../../lib/text/span';
import type { Project } from './project';

/** By real path, the edits from each file as it was read. */
export type EditsByFile = ReadonlyMap<string, readonly Edit[]>;

interface FileFacts {
  realPath: string;
  offsets: OffsetMap;
  differing: Span[];
}

/** One of two compilations of a project whose types are compared. It knows where its text differs from the other's. */
export class Version {
  readonly project: Project;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  private readonly edits: EditsByFile;
  private readonly otherEdits: EditsByFile;
  private readonly nowhere: TS.Node;
  private readonly files = new Map<TS.SourceFile, FileFacts>();

  constructor(project: Project, program: TS.Program, edits: EditsByFile, otherEdits: EditsByFile) {
    this.project = project;
    this.program = program;
    this.checker = program.getTypeChecker();
    this.nowhere = project.ts.createSourceFile('', '', project.ts.ScriptTarget.Latest);
    this.edits = edits;
    this.otherEdits = otherEdits;
  }

  private factsOf(file: TS.SourceFile): FileFacts {
    return cached(this.files, file, () => {
      const realPath = this.project.realPathOf(file.fileName);
      const own = this.edits.get(realPath) ?? [];
      return {
        realPath,
        offsets: new OffsetMap(own),
        differing: differingSpans(own, this.otherEdits.get(realPath) ?? []),
      };
    });
  }

  typeOf(symbol: TS.Symbol): TS.Type {
    // Older compilers have no `getTypeOfSymbol`. An empty file is a place where nothing narrows the type.
    return this.checker.getTypeOfSymbolAtLocation(symbol, this.nowhere);
  }

  /** The same in both versions for the same piece of code. */
  placeOf(node: TS.Node): string {
    const file = node.getSourceFile();
    const { realPath, offsets } = this.factsOf(file);
    return `${realPath} ${node === file ? 0 : offsets.toOld(node.getStart(file))} ${node.kind}`;
  }

  /** Whether the node's text, up to `end`, is not the same in the other version. */
  isRewritten(node: TS.Node, end = node.end): boolean {
    const file = node.getSourceFile();
    const { differing } = this.factsOf(file);
    if (differing.length === 0 || node.pos < 0) return false;
    const start = node.getStart(file);
    const span = differing[firstIndexWhere(differing, (each) => each.end > start)];
    return span !== undefined && span.start < end;
  }

  /** Whether it is a rung that a rewrite replaces, or the signature that takes its place. */
  isRewrittenSignature({ declaration }: TS.Signature): boolean {
    if (!declaration) return false;
    const body = 'body' in declaration ? declaration.body : undefined;
    return this.isRewritten(declaration, body?.pos);
  }
}

/** The parts of the text after `own` that would read differently after `other`, in order. */
function differingSpans(own: readonly Edit[], other: readonly Edit[]): Span[] {
  const keyOf = ({ start, end, text }: Edit): string => `${start} ${end} ${text}`;
  const [ownKeys, otherKeys] = [new Set(own.map(keyOf)), new Set(other.map(keyOf))];
  const offsets = new OffsetMap(own);
  const spans = other
    .filter((edit) => !ownKeys.has(keyOf(edit)))
    .map(({ start, end }) => ({ start: offsets.toNew(start), end: offsets.toNew(end) }));
  let growth = 0;
  for (const edit of own) {
    const start = edit.start + growth;
    if (!otherKeys.has(keyOf(edit))) spans.push({ start, end: start + edit.text.length });
    growth += edit.text.length - (edit.end - edit.start);
  }
  let reached = 0;
  // A search by `end` needs the ends in order too.
  return spans
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => ({ start, end: (reached = Math.max(reached, end)) }));
}
