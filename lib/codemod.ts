import type * as t from '@babel/types';
import type { Reason } from './findings';
import type { OptionSpecs, Settings } from './options';
import type { Parsed } from './parse/parse';
import type { ProjectFacts } from './project/facts';
import type { Source } from './source';
import type { Edit } from './text/edits';
import type { Located } from './text/span';

/** What the project's compiler says of an expression, under `--typecheck`. Nothing means that it cannot tell. */
export type TypeFact = 'array' | 'nullable' | 'array-like' | 'function' | 'own-apply';

/** One member of the type of an expression. A union has several. */
export interface TypeMember {
  kind: 'array' | 'function' | 'nullish' | 'primitive' | 'object';
  has(property: string): boolean;
  /** It is written out, as `{ a: X }` and `Record<string, X>` are, and is no class or interface. */
  isAnonymous: boolean;
}

/** A file that a transform's output needs. The command writes it if it is missing. */
export interface CompanionFile {
  path: string;
  text: string;
  /** Takes the place of `text` where the nearest package.json has a `type`, which a transform cannot read. */
  textByPackageType?: Record<'module' | 'commonjs', string>;
}

/** What a transform is handed: a script to read, and the place to say what becomes of each site. */
export interface Job<ReasonId extends string = string, AssumptionId extends string = string, Own = object> {
  readonly source: Source;
  readonly settings: Settings & Own;
  /** `--typecheck` vets this file's rewrites against every use in the project. */
  readonly isTypechecked: boolean;

  /** Reports a site as `left`. `at` is the node that blocks it; `cause` replaces the reason's general one. */
  leave(at: Located, reason: ReasonId, cause?: string): void;

  /**
   * Reports a site as `proven`, or as `assumed` if an assumption is named, and makes the edits.
   * Of several assumptions, the message names all, and the first is the finding's `reason`.
   * Returns false if a flag, an ignore comment or the user turned it down. It is then reported as `left`.
   * `at` must start where no other rewrite of this transform does. Edits never overlap, also between sites.
   */
  rewrite(at: Located, edits: readonly Edit[], assumption?: AssumptionId | readonly AssumptionId[]): boolean;

  /** Edits that follow from accepted rewrites and are no site of their own, such as an import to add or remove. */
  tidy(edits: readonly Edit[]): void;

  /** Says something once per run, however many files say it. */
  notify(notice: string): void;

  needFile(file: CompanionFile): void;

  typeFactOf(expression: t.Node): TypeFact | undefined;

  /** Under `--typecheck`, the members of an expression's type. For `...xs`, they are those of an element. */
  typeMembersOf(expression: t.Node): TypeMember[] | undefined;
}

/** A transform. `Own` is the checked form of its `options`. */
export interface Codemod<ReasonId extends string = string, AssumptionId extends string = string, Own = object> {
  id: string;
  /** One line for `--list`. */
  summary: string;
  options?: OptionSpecs;
  /** It can do nothing without one of its options, so the survey does not run it. */
  needsOptions?: boolean;
  /** The ESLint rule whose line-level `eslint-disable` comments also hold for this transform. */
  eslintRule?: string;
  /** It rewrites signatures, whose uses should keep their types. `--typecheck` drops a rewrite that changes one. */
  keepsTypes?: boolean;
  /** Its output needs ES2015 at run time, which is worth a notice in a project that must run as ES5. */
  needsEs2015?: boolean;
  /** Why it must not run on a project at all. That ends the run as a usage error, before anything is written. */
  refusal?(run: { project: ProjectFacts; isTypechecked: boolean }): string | undefined;
  /** A cheap test of the text. A file that fails it is not parsed. */
  mayMatch(text: string, settings: Settings & Own): boolean;
  /** A quicker tree of a file, for this transform alone, which may defer what it will not look at. Nothing means the usual parse. */
  parsePartly?(path: string, text: string, settings: Settings & Own): Parsed | undefined;
  typescriptOnly?: boolean;
  /** It takes files that have a rest element before the end of a list. */
  acceptsMisplacedRest?: boolean;
  /** It takes files that have a function type with a type in the place of a parameter, as in `(string[]) => void`. */
  acceptsCompactTypes?: boolean;
  reasons: Record<ReasonId, Reason>;
  /** Each is a clause that completes "It assumes that ...". */
  assumptions: Record<AssumptionId, string>;
  run(job: Job<ReasonId, AssumptionId, Own>): void;
}

/** What stands in the way of a rewrite. */
export interface Obstacle<ReasonId extends string> {
  at: Located;
  reason: ReasonId;
  cause?: string;
}
