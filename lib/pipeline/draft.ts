import { FileError } from '../errors';
import type { ProjectFacts } from '../project/facts';
import { applyEdits, composeEdits, OffsetMap, type Edit } from '../text/edits';
import { scriptsOf, type Script } from './scripts';

/** A file between two transforms. Its scripts keep their trees until an edit is made. */
export class Draft {
  text: string;
  /** From the file as it was read to `text`. */
  edits: Edit[] = [];
  offsets = new OffsetMap([]);
  /** Counts the changes, so that a transform can tell whether it has seen this text. */
  revision = 0;
  readonly path: string;
  readonly project: ProjectFacts;
  private knownScripts: Script[] | undefined;

  constructor(path: string, text: string, project: ProjectFacts) {
    this.path = path;
    this.text = text;
    this.project = project;
  }

  get scripts(): Script[] {
    return (this.knownScripts ??= scriptsOf(this.path, this.text, this.project));
  }

  /** From an offset in a script to one in the file as it was read. */
  originalOffset(script: Script, offset: number): number {
    return this.offsets.toOld(script.start + offset);
  }

  /** The same fault, with its place in the file as it was read. */
  placed(error: unknown, script: Script): unknown {
    if (!(error instanceof FileError)) return error;
    return new FileError(error.message, this.originalOffset(script, error.offset ?? 0));
  }

  /** Makes the sorted edits that `editsFor` gives for each script. */
  revise(editsFor: (script: Script) => Edit[]): void {
    const edits = this.scripts.flatMap((script) => {
      try {
        return editsFor(script).map((edit) => script.inFile(edit));
      } catch (error) {
        throw this.placed(error, script);
      }
    });
    if (edits.length === 0) return;
    this.edits = composeEdits(this.edits, edits, this.text);
    this.text = applyEdits(this.text, edits);
    this.offsets = new OffsetMap(this.edits);
    this.knownScripts = undefined;
    this.revision++;
  }
}
