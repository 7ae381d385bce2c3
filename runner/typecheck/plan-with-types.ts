import type TS from 'typescript';
import { displayPath, type FoundFile } from '../files/discover';
import { planLoadedAsync, type Plan } from '../plan';
import { failure, load, screen, type Loaded } from '../screen';
import type { Task } from '../task';
import { findObjections } from './blame';
import { factAt, isCheckedArrayAt, membersAt } from './facts';
import { Project } from './project';
import { adviceFor, Trials, type Subject } from './trials';

function loadCandidates(files: readonly FoundFile[], task: Task, done: (plan: Plan) => void): Loaded[] {
  return files.flatMap((file) => {
    const screened = screen(file, task);
    try {
      if (typeof screened === 'number') return [load(file)];
      done(screened);
    } catch (error) {
      done(failure(file, error));
    }
    return [];
  });
}

/** Plans the files that the TypeScript project holds. It returns the others, and what to say if one of them changes. */
export async function planWithTypes(
  files: readonly FoundFile[],
  task: Task,
  tsconfig: true | string,
  done: (plan: Plan) => void,
): Promise<{ files: FoundFile[]; notice: string }> {
  const project = new Project(tsconfig, files[0]?.realPath);
  const candidates = loadCandidates(files, task, done);
  const texts = new Map(candidates.map(({ file, text }) => [file.realPath, text]));
  const original = candidates.length > 0 ? project.compile(texts) : [];
  // Without strictNullChecks, `number[] | undefined` would pass for an array.
  const forFacts =
    project.tracksNull || candidates.length === 0 ? original : project.compile(texts, { strictNullChecks: true });

  let withLookups: TS.Program[] | undefined;
  const checkingLookups = (program: TS.Program): TS.Program => {
    withLookups ??= project.compile(texts, { strictNullChecks: true, noUncheckedIndexedAccess: true });
    return withLookups[forFacts.indexOf(program)] ?? program;
  };

  const paths = new Set(texts.keys());
  const compiled = new Map(
    forFacts.flatMap((program) =>
      project.ownFilesOf(program, paths).map((file) => [project.realPathOf(file.fileName), { program, file }]),
    ),
  );
  const subjects = candidates.flatMap((loaded): Subject[] => {
    const home = compiled.get(loaded.file.realPath);
    if (!home) return [];
    const facts: Subject['facts'] = {
      factAt: (range) => {
        const fact = factAt(project.ts, home.program, home.file, range);
        if (fact !== 'array') return fact;
        return isCheckedArrayAt(project.ts, checkingLookups(home.program), home.file.fileName, range)
          ? fact
          : undefined;
      },
      membersAt: (range) => membersAt(project.ts, home.program, home.file, range),
    };
    return [{ ...loaded, facts }];
  });

  const trials = new Trials(project, subjects, task, original);
  const objections = await findObjections((allows) => trials.run(allows));
  for (const subject of subjects) {
    const advice = adviceFor(subject, (key) => objections.get(key));
    done(await planLoadedAsync(subject, task, advice));
  }
  return {
    files: candidates.map(({ file }) => file).filter(({ realPath }) => !compiled.has(realPath)),
    notice: `Some files that change are not part of ${displayPath(project.configPath)}, so --typecheck did not check them.`,
  };
}
