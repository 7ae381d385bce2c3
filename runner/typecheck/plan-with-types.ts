import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type TS from 'typescript';
import { cached } from '../../lib/collections';
import type { TypeAdvice } from '../../lib/pipeline/job';
import type { Transformed } from '../../lib/pipeline/pipeline';
import { Lines } from '../../lib/text/lines';
import { displayPath, type FoundFile } from '../files/discover';
import { planLoaded, transformLoaded, type Plan } from '../plan';
import { failure, load, screen, type Loaded } from '../screen';
import type { Task } from '../task';
import { findObjections, type Compile } from './blame';
import { addedErrors, errorsOf, type CompilerError } from './diagnostics';
import { factAt } from './facts';
import { Project } from './project';
import { keyOf, Rewrites } from './rewrites';

/** A file of the project that a transform may change. */
interface Subject extends Loaded {
  facts: TypeAdvice['factAt'];
}

function adviceFor({ file, facts }: Subject, objectionTo: (key: string) => string | undefined): TypeAdvice {
  return { factAt: facts, objectionTo: (transform, offset) => objectionTo(keyOf(file.realPath, transform, offset)) };
}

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

function compilerOf(project: Project, subjects: readonly Subject[], task: Task, original: TS.Program[]): Compile {
  const originals = new Map(subjects.map(({ file, text }) => [file.realPath, text]));
  const watched = new Set(originals.keys());
  let before: CompilerError[] | undefined;
  // The comments of --todo come after the check, since they depend on it.
  const trialTask = { ...task, settings: { ...task.settings, todo: false } };

  return (allows) => {
    const results = new Map<string, Transformed>();
    const texts = new Map(originals);
    for (const subject of subjects) {
      try {
        const result = transformLoaded(
          subject,
          trialTask,
          adviceFor(subject, (key) => (allows(key) ? undefined : 'dropped')),
        );
        results.set(subject.file.realPath, result);
        texts.set(subject.file.realPath, result.text);
        for (const { path, text } of result.companions) if (!existsSync(path)) texts.set(resolve(path), text);
      } catch {
        // It stays as it is, and fails with its cause when it is planned.
      }
    }
    const rewrites = new Rewrites(project, results);
    const made = rewrites.keys;
    if (made.length === 0) return { made, errors: [] };

    before ??= errorsOf(project, original, watched, (_, offset) => offset);
    const after = errorsOf(project, project.compile(texts), watched, (path, offset) =>
      rewrites.toOriginal(path, offset),
    );
    const linesByFile = new Map<string, Lines>();
    const errors = addedErrors(before, after).map((error) => {
      const { realPath, file, start, code, identity } = error;
      const lines = cached(linesByFile, realPath, () => new Lines(originals.get(realPath) ?? file.text));
      const { line, column } = lines.positionAt(rewrites.toOriginal(realPath, start));
      const message = `${displayPath(realPath)}:${line}:${column} TS${code}: ${error.message.replace(/\.?$/, '.')}`;
      return { identity, message, likeliestCause: () => rewrites.likeliestCauseOf(error) };
    });
    return { made, errors };
  };
}

/** Plans the files that the TypeScript project holds. It returns the others, and what to say if one of them changes. */
export function planWithTypes(
  files: readonly FoundFile[],
  task: Task,
  tsconfig: true | string,
  done: (plan: Plan) => void,
): { files: FoundFile[]; notice: string } {
  const project = new Project(tsconfig, files[0]?.realPath);
  const candidates = loadCandidates(files, task, done);
  const texts = new Map(candidates.map(({ file, text }) => [file.realPath, text]));
  const original = candidates.length > 0 ? project.compile(texts) : [];
  // Without strictNullChecks, `number[] | undefined` would pass for an array.
  const forFacts =
    project.tracksNull || candidates.length === 0 ? original : project.compile(texts, { strictNullChecks: true });

  const compiled = new Map(
    forFacts.flatMap((program) =>
      program.getSourceFiles().map((file) => [project.realPathOf(file.fileName), { program, file }]),
    ),
  );
  const subjects = candidates.flatMap((loaded): Subject[] => {
    const home = compiled.get(loaded.file.realPath);
    return home ? [{ ...loaded, facts: (range) => factAt(project.ts, home.program, home.file, range) }] : [];
  });

  const objections = findObjections(compilerOf(project, subjects, task, original));
  for (const subject of subjects)
    done(
      planLoaded(
        subject,
        task,
        adviceFor(subject, (key) => objections.get(key)),
      ),
    );
  return {
    files: candidates.map(({ file }) => file).filter(({ realPath }) => !compiled.has(realPath)),
    notice: `Some files that change are not part of ${displayPath(project.configPath)}, so --typecheck did not check them.`,
  };
}
