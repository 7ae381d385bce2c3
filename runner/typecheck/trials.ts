import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type TS from 'typescript';
import { cached } from '../../lib/collections';
import type { Objection, TypeAdvice } from '../../lib/pipeline/job';
import type { Transformed } from '../../lib/pipeline/pipeline';
import { Lines } from '../../lib/text/lines';
import { displayPath } from '../files/discover';
import { transformLoadedAsync } from '../plan';
import { loadCodemod } from '../registry';
import type { Loaded } from '../screen';
import { isOurs, type Task } from '../task';
import type { Problem, Trial } from './blame';
import { addedErrors, errorsOf, type CompilerError } from './diagnostics';
import type { Project } from './project';
import { keyOf, Rewrites } from './rewrites';
import { statementAt } from './syntax';
import { originsOf } from './trace';
import { typeChangesOf, type TypeChange } from './type-changes';
import { Version } from './version';

/** A file of the project that a transform may change. */
export interface Subject extends Loaded {
  facts: Pick<TypeAdvice, 'factAt' | 'membersAt'>;
}

/** The project with some of the rewrites. */
interface Build {
  rewrites: Rewrites;
  programs: TS.Program[];
  errors: CompilerError[];
}

/** What became of a file, and what it was told about each of its rewrites. */
interface Attempt {
  answers: { key: string; transform: string; isAllowed: boolean }[];
  result: Transformed | undefined;
}

type Allows = (key: string, transform: string) => boolean;

/** Only the last run, which plans the files, shows its objections to anyone. */
const NOT_IN_THIS_TRIAL: Objection = { reason: 'type-error', cause: '' };
const EXCERPT_LENGTH = 60;

export function adviceFor(
  { file, facts }: Subject,
  objectionTo: (key: string, transform: string) => Objection | undefined,
): TypeAdvice {
  return {
    ...facts,
    objectionTo: (transform, offset) => objectionTo(keyOf(file.realPath, transform, offset), transform),
  };
}

function quoted(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return `\`${line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH - 3)}...` : line}\``;
}

/** Compiles a project with one choice of rewrites after another, and says what is wrong with each. */
export class Trials {
  private readonly project: Project;
  private readonly subjects: readonly Subject[];
  private readonly task: Task;
  private readonly originalPrograms: TS.Program[];
  private readonly originalTexts: Map<string, string>;
  private readonly paths: Set<string>;
  private readonly typeKeepers: Set<string>;
  private readonly lines = new Map<string, Lines>();
  private readonly lastAttempts = new Map<Subject, Attempt>();
  private knownOriginal: Build | undefined;
  private lastBaseline: { keys: string; build: Build } | undefined;

  constructor(project: Project, subjects: readonly Subject[], task: Task, originalPrograms: TS.Program[]) {
    this.project = project;
    this.subjects = subjects;
    // The comments of --todo depend on the check, and Prettier's edits would hide which code a rewrite left alone.
    this.task = { ...task, prettier: false, settings: { ...task.settings, todo: false } };
    this.originalPrograms = originalPrograms;
    this.originalTexts = new Map(subjects.map(({ file, text }) => [file.realPath, text]));
    this.paths = new Set(this.originalTexts.keys());
    this.typeKeepers = new Set(
      task.transforms
        .filter(isOurs)
        .map(loadCodemod)
        .flatMap(({ id, keepsTypes }) => (keepsTypes ? id : [])),
    );
  }

  /** Types are compared only once there are no added errors, since an error changes types too. */
  async run(allows: (key: string) => boolean): Promise<Trial> {
    const { rewrites, texts } = await this.rewrite(allows);
    const made = rewrites.all.map(({ key }) => key);
    if (made.length === 0) return { made, problems: [] };
    const { errors } = this.original;
    const build = this.build(rewrites, this.project.compile(texts));
    const problems = addedErrors(errors, build.errors).map((error) => this.errorProblem(rewrites, error));
    if (problems.length > 0 || !rewrites.all.some(({ transform }) => this.typeKeepers.has(transform)))
      return { made, problems };
    return { made, problems: this.typeProblems(await this.baselineFor(rewrites, allows), build) };
  }

  private get original(): Build {
    return (this.knownOriginal ??= this.build(new Rewrites(this.project, new Map()), this.originalPrograms));
  }

  private build(rewrites: Rewrites, programs: TS.Program[]): Build {
    const errors = errorsOf(this.project, programs, this.paths, (path, offset) => rewrites.toOriginal(path, offset));
    return { rewrites, programs, errors };
  }

  private async rewrite(allows: Allows): Promise<{ rewrites: Rewrites; texts: Map<string, string> }> {
    const results = new Map<string, Transformed>();
    const texts = new Map(this.originalTexts);
    for (const subject of this.subjects) {
      const result = await this.transformed(subject, allows);
      if (!result) continue;
      results.set(subject.file.realPath, result);
      texts.set(subject.file.realPath, result.text);
      for (const { path, text } of result.companions) if (!existsSync(path)) texts.set(resolve(path), text);
    }
    return { rewrites: new Rewrites(this.project, results), texts };
  }

  /** Most files get the same answers in every trial, and are transformed only once. */
  private async transformed(subject: Subject, allows: Allows): Promise<Transformed | undefined> {
    const last = this.lastAttempts.get(subject);
    if (last?.answers.every(({ key, transform, isAllowed }) => allows(key, transform) === isAllowed))
      return last.result;
    const answers: Attempt['answers'] = [];
    const advice = adviceFor(subject, (key, transform) => {
      const isAllowed = allows(key, transform);
      answers.push({ key, transform, isAllowed });
      return isAllowed ? undefined : NOT_IN_THIS_TRIAL;
    });
    // A file that fails stays as it is. It fails again, with its cause, when it is planned.
    const result = await transformLoadedAsync(subject, this.task, advice).catch(() => undefined);
    this.lastAttempts.set(subject, { answers, result });
    return result;
  }

  /** What types are compared with. It has the rewrites of the other transforms, which may change types on purpose. */
  private async baselineFor({ all }: Rewrites, allows: Allows): Promise<Build> {
    const isOther = (transform: string): boolean => !this.typeKeepers.has(transform);
    const keys = all.flatMap(({ key, transform }) => (isOther(transform) ? key : [])).join('\n');
    if (keys === '') return this.original;
    if (this.lastBaseline?.keys !== keys) {
      const { rewrites, texts } = await this.rewrite((key, transform) => isOther(transform) && allows(key, transform));
      this.lastBaseline = { keys, build: this.build(rewrites, this.project.compile(texts)) };
    }
    return this.lastBaseline.build;
  }

  /** `src/a.ts:3:14`, in the file as it was read. */
  private describePlace(rewrites: Rewrites, file: TS.SourceFile, offset: number): string {
    const realPath = this.project.realPathOf(file.fileName);
    const lines = cached(this.lines, realPath, () => new Lines(this.originalTexts.get(realPath) ?? file.text));
    const { line, column } = lines.positionAt(rewrites.toOriginal(realPath, offset));
    return `${displayPath(realPath)}:${line}:${column}`;
  }

  private errorProblem(rewrites: Rewrites, error: CompilerError): Problem {
    const { file, start, code, message, identity } = error;
    const place = this.describePlace(rewrites, file, start);
    const cause = `The rewrite adds a compiler error: ${place} TS${code}: ${message.replace(/\.?$/, '.')}`;
    return {
      identity,
      objection: { reason: 'type-error', cause },
      likeliestCause: () => rewrites.likeliestCauseOf(error),
    };
  }

  private typeProblems(baseline: Build, { rewrites, programs }: Build): Problem[] {
    const { project } = this;
    const [oldEdits, newEdits] = [baseline.rewrites.edits, rewrites.edits];
    const changes = programs.flatMap((program, index) => {
      const before = new Version(project, baseline.programs[index] ?? program, oldEdits, newEdits);
      const after = new Version(project, program, newEdits, oldEdits);
      const found = typeChangesOf(before, after, project.ownFilesOf(program, this.paths), baseline.errors);
      return found.map((change) => ({ ...change, program }));
    });
    // One change brings many after it. A call of a new signature names its cause, so those are dealt with first.
    const calls = changes.filter(({ signature }) => signature);
    const byStatement = new Map<TS.Node, Problem>();
    for (const change of calls.length > 0 ? calls : changes) {
      const statement = statementAt(project.ts, change.node.getSourceFile(), change.node.getStart());
      cached(byStatement, statement, () => this.typeProblem(rewrites, change.program, change));
    }
    return [...byStatement.values()];
  }

  private typeProblem(rewrites: Rewrites, program: TS.Program, { node, was, is, signature }: TypeChange): Problem {
    const [file, start] = [node.getSourceFile(), node.getStart()];
    const place = this.describePlace(rewrites, file, start);
    const cause = `The rewrite changes the type of ${quoted(node.getText())} at ${place} from ${quoted(was)} to ${quoted(is)}.`;
    const origins = (): Iterable<TS.Node> =>
      signature ? [signature] : originsOf(this.project.ts, { program, file, start });
    return {
      identity: `${place} ${node.kind}`,
      objection: { reason: 'type-change', cause },
      likeliestCause: () => rewrites.firstInside(origins(), (transform) => this.typeKeepers.has(transform)),
    };
  }
}
