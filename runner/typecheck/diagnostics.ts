import type TS from 'typescript';
import { groupBy } from '../../lib/collections';
import type { Project } from './project';
import { statementAt } from './syntax';

export interface CompilerError {
  program: TS.Program;
  file: TS.SourceFile;
  realPath: string;
  /** In `file`. */
  start: number;
  code: number;
  message: string;
  /** The same for the same error, whatever was rewritten before it in the file. */
  identity: string;
  statementIdentity: string;
}

/** From an offset in a compiled text to one in the file as it was read. */
export type ToOriginal = (realPath: string, offset: number) => number;

/** The errors in the project's own files, and in `alsoIn`, which may be inside node_modules. */
export function errorsOf(
  project: Project,
  programs: TS.Program[],
  alsoIn: ReadonlySet<string>,
  toOriginal: ToOriginal,
): CompilerError[] {
  const { ts } = project;
  return programs.flatMap((program, index) =>
    project.ownFilesOf(program, alsoIn).flatMap((file) => {
      const realPath = project.realPathOf(file.fileName);
      const placeOf = (offset: number): string => `${index} ${realPath} ${toOriginal(realPath, offset)}`;
      // `export const pair = zip(a, b)` fails only in a build, if its type cannot be named there.
      const whenBuilt = program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(file) : [];
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file), ...whenBuilt]
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map(({ start = 0, code, messageText }) => ({
          program,
          file,
          realPath,
          start,
          code,
          message: typeof messageText === 'string' ? messageText : messageText.messageText,
          identity: `${placeOf(start)} ${code}`,
          statementIdentity: placeOf(statementAt(ts, file, start).getStart(file)),
        }));
    }),
  );
}

/**
 * The errors that were not there before. A rewrite may move an old error or change its code
 * ("no overload matches" becomes "not assignable"), so one that is gone excuses a new one in the same statement.
 */
export function addedErrors(before: readonly CompilerError[], after: readonly CompilerError[]): CompilerError[] {
  const unmatched = groupBy(before, ({ identity }) => identity);
  const moved = after.filter(({ identity }) => !unmatched.get(identity)?.pop());
  const gone = groupBy([...unmatched.values()].flat(), ({ statementIdentity }) => statementIdentity);
  return moved.filter(({ statementIdentity }) => !gone.get(statementIdentity)?.pop());
}
