import type * as t from '@babel/types';
import type { Reason } from './findings';
import type { OptionSpecs, Settings } from './options';
import type { Source } from './source';
import type { Edit } from './text/edits';
import type { Located } from './text/span';

/** What the project's compiler says of an expression, under `--typecheck`. Nothing means that it cannot tell. */
export type TypeFact = 'array' | 'nullable' | 'array-like' | 'function' | 'own-apply';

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

  /** Reports a site as `left`. `at` is the node that blocks it; `cause` replaces the reason's general one. */
  leave(at: Located, reason: ReasonId, cause?: string): void;

  /**
   * Reports a site as `proven`, or as `assumed` if an assumption is named, and makes the edits.
   * Returns false if `--proven-only` or `--typecheck` turned it down, in which case it is reported as `left`.
   * `at` must start where no other rewrite of this transform does. Edits never overlap, also between sites.
   */
  rewrite(at: Located, edits: readonly Edit[], assumption?: AssumptionId): boolean;

  /** Edits that follow from accepted rewrites and are no site of their own, such as an import to add or remove. */
  tidy(edits: readonly Edit[]): void;

  /** Says something once per run, however many files say it. */
  notify(notice: string): void;

  needFile(file: CompanionFile): void;

  typeFactOf(expression: t.Node): TypeFact | undefined;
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
  /** A cheap test of the text. A file that fails it is not parsed. */
  mayMatch(text: string, settings: Settings & Own): boolean;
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
