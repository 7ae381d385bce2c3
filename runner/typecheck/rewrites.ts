import { resolve } from 'node:path';
import type TS from 'typescript';
import type { Transformed } from '../../lib/pipeline/pipeline';
import { OffsetMap } from '../../lib/text/edits';
import { contains, type Span } from '../../lib/text/span';
import type { Suspect } from './blame';
import type { CompilerError } from './diagnostics';
import type { Project } from './project';
import { originsOf } from './trace';
import type { EditsByFile } from './version';

export const keyOf = (realPath: string, transform: string, offset: number): string =>
  `${transform} ${offset} ${realPath}`;

interface Rewrite {
  key: string;
  transform: string;
  extent: Span;
  edited: Span[];
}

const lengthOf = ({ extent }: Rewrite): number => extent.end - extent.start;

/** The rewrites of one trial, and which of them an error points to. */
export class Rewrites {
  private readonly project: Project;
  private readonly files = new Map<string, { result: Transformed; offsets: OffsetMap; rewrites: Rewrite[] }>();

  constructor(project: Project, results: ReadonlyMap<string, Transformed>) {
    this.project = project;
    for (const [realPath, result] of results) {
      const rewrites = result.sites.flatMap(({ transform, offset, extent, edited = [] }) =>
        extent ? [{ key: keyOf(realPath, transform, offset), transform, extent, edited }] : [],
      );
      this.files.set(realPath, { result, rewrites, offsets: new OffsetMap(result.edits) });
    }
  }

  get all(): Rewrite[] {
    return [...this.files.values()].flatMap(({ rewrites }) => rewrites);
  }

  get edits(): EditsByFile {
    return new Map([...this.files].map(([realPath, { result }]) => [realPath, result.edits]));
  }

  toOriginal(realPath: string, offset: number): number {
    return this.files.get(realPath)?.offsets.toOld(offset) ?? offset;
  }

  likeliestCauseOf(error: CompilerError): Suspect | undefined {
    for (const keys of this.around(error)) if (keys.length > 0) return { keys, isCertain: true };
    return this.firstInside(originsOf(this.project.ts, error), () => true);
  }

  /** The first rewrite by an accepted transform that reaches into one of the nodes. */
  firstInside(nodes: Iterable<TS.Node>, accepts: (transform: string) => boolean): Suspect | undefined {
    for (const node of nodes) {
      const realPath = this.project.realPathOf(node.getSourceFile().fileName);
      const [from, to] = [this.toOriginal(realPath, node.getStart()), this.toOriginal(realPath, node.end)];
      const inside = (this.files.get(realPath)?.rewrites ?? []).filter(
        ({ transform, extent }) => accepts(transform) && extent.start <= to && from <= extent.end,
      );
      // The rungs of two ladders may alternate, so one that has an edit in the node comes first.
      const editsIt = ({ edited }: Rewrite): number =>
        Number(edited.some(({ start, end }) => start <= to && from <= end));
      // Then one that reaches into a function's head comes before those in its body.
      const [first] = inside.sort((a, b) => editsIt(b) - editsIt(a) || a.extent.start - b.extent.start);
      if (first) return { keys: [first.key], isCertain: false };
    }
    return undefined;
  }

  /** The rewrites that wrote the text at the error, innermost first. */
  private *around(error: CompilerError): Generator<string[]> {
    const start = this.toOriginal(error.realPath, error.start);
    const point = { start, end: start };
    const keysBy = (transform: string, rewrites: readonly Rewrite[]): string[] =>
      rewrites.filter((rewrite) => rewrite.transform === transform).map(({ key }) => key);

    // An added file or import is there for all the rewrites of its transform.
    yield [...this.files.values()].flatMap(({ result, rewrites }) =>
      result.companions
        .filter(({ path }) => resolve(path) === error.realPath)
        .flatMap(({ transform }) => keysBy(transform, rewrites)),
    );
    const { result, rewrites = [] } = this.files.get(error.realPath) ?? {};
    const around = rewrites.filter(({ extent }) => contains(extent, point));
    for (const { key } of around.sort((a, b) => lengthOf(a) - lengthOf(b))) yield [key];
    for (const span of result?.tidied ?? []) if (contains(span, point)) yield keysBy(span.transform, rewrites);
  }
}
