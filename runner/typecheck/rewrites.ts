import { resolve } from 'node:path';
import type { Transformed } from '../../lib/pipeline/pipeline';
import { OffsetMap } from '../../lib/text/edits';
import { contains, type Span } from '../../lib/text/span';
import type { Suspect } from './blame';
import type { CompilerError } from './diagnostics';
import type { Project } from './project';
import { originsOf } from './trace';

export const keyOf = (realPath: string, transform: string, offset: number): string =>
  `${transform} ${offset} ${realPath}`;

interface Rewrite {
  key: string;
  transform: string;
  extent: Span;
}

const lengthOf = ({ extent }: Rewrite): number => extent.end - extent.start;

/** The rewrites of one trial, and which of them an error points to. */
export class Rewrites {
  private readonly project: Project;
  private readonly files = new Map<string, { result: Transformed; offsets: OffsetMap; rewrites: Rewrite[] }>();

  constructor(project: Project, results: ReadonlyMap<string, Transformed>) {
    this.project = project;
    for (const [realPath, result] of results) {
      const rewrites = result.sites.flatMap(({ transform, offset, extent }) =>
        extent ? [{ key: keyOf(realPath, transform, offset), transform, extent }] : [],
      );
      this.files.set(realPath, { result, rewrites, offsets: new OffsetMap(result.edits) });
    }
  }

  get keys(): string[] {
    return [...this.files.values()].flatMap(({ rewrites }) => rewrites.map(({ key }) => key));
  }

  toOriginal(realPath: string, offset: number): number {
    return this.files.get(realPath)?.offsets.toOld(offset) ?? offset;
  }

  likeliestCauseOf(error: CompilerError): Suspect | undefined {
    for (const keys of this.around(error)) if (keys.length > 0) return { keys, holdsError: true };
    for (const node of originsOf(this.project.ts, error)) {
      const realPath = this.project.realPathOf(node.getSourceFile().fileName);
      const [from, to] = [this.toOriginal(realPath, node.getStart()), this.toOriginal(realPath, node.end)];
      const inside =
        this.files.get(realPath)?.rewrites.filter(({ extent }) => extent.start <= to && from < extent.end) ?? [];
      // A rewrite that reaches into a function's head comes before those in its body.
      const [first] = inside.sort((a, b) => a.extent.start - b.extent.start);
      if (first) return { keys: [first.key], holdsError: false };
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
