import { groupBy } from '../lib/collections';
import type { Finding, Outcome } from '../lib/findings';
import { printable } from '../lib/text/printable';
import { loadCodemod, transformIds, type TransformId } from '../runner/registry';
import type { Report } from '../runner/report';
import type { Colours } from './colours';
import { count, isFineAsWritten } from './reporters/wording';

const OUTCOMES: Outcome[] = ['proven', 'assumed', 'left'];
const FILES_SHOWN = 5;

/** The first two make illegal code legal, so they go first. arguments-to-rest then makes arrays for apply-to-spread. */
const ORDER_TO_RUN: TransformId[] = [
  'name-callback-params',
  'rest-in-middle',
  'overloads-to-variadic',
  'async-v3',
  'arguments-to-rest',
  'apply-to-spread',
];

export function surveyedTransforms(): TransformId[] {
  return transformIds.filter((id) => !loadCodemod(id).needsOptions);
}

const isRewrite = ({ outcome }: Finding): boolean => outcome !== 'left';
const needsAttention = (finding: Finding): boolean => !isFineAsWritten(finding);
const forShell = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function table(findings: readonly Finding[], colours: Colours): string[] {
  const byTransform = groupBy(findings, ({ transform }) => transform);
  const ids = transformIds.filter((id) => byTransform.has(id));
  const width = Math.max('transform'.length, ...ids.map((id) => id.length));
  const row = (name: string, cells: readonly (string | number)[]): string =>
    name.padEnd(width) + cells.map((cell) => String(cell).padStart(9)).join('');
  const countsOf = (id: string): number[] =>
    OUTCOMES.map((outcome) => byTransform.get(id)?.filter((each) => each.outcome === outcome).length ?? 0);
  const fine = findings.filter(isFineAsWritten).length;
  return [
    colours.bold(row('transform', OUTCOMES)),
    ...ids.map((id) => row(id, countsOf(id))),
    '',
    colours.dim('proven: safe to rewrite.  assumed: rewritten on one assumption, so read it.  left: not rewritten.'),
    ...(fine > 0 ? [colours.dim(`${fine} of the left sites ${fine === 1 ? 'is' : 'are'} fine as written.`)] : []),
  ];
}

function busiestFiles({ files }: Report, colours: Colours): string[] {
  const busiest = files
    // The sites of apply-each-array-args are those of async-v3 once more.
    .map(({ path, findings }) => ({
      path,
      sites: new Set(findings.filter(needsAttention).map(({ line, column }) => `${line}:${column}`)).size,
    }))
    .filter(({ sites }) => sites > 0)
    .sort((a, b) => b.sites - a.sites)
    .slice(0, FILES_SHOWN);
  const rows = busiest.map(({ path, sites }) => `${String(sites).padStart(6)}  ${printable(path)}`);
  return rows.length === 0 ? [] : [colours.bold('Files with the most sites'), ...rows];
}

function nextStep(findings: readonly Finding[], operands: readonly string[], colours: Colours): string[] {
  const idsWith = (test: (finding: Finding) => boolean): string[] =>
    ORDER_TO_RUN.filter((id) => findings.some((each) => each.transform === id && test(each)));
  const rewriting = idsWith(isRewrite);
  const ids = rewriting.length > 0 ? rewriting : idsWith(needsAttention);
  if (ids.length === 0) return ['There is nothing to rewrite.'];
  const command = ['variadic-codemods', ids.join(','), ...operands].map(forShell).join(' ');
  const hasApplyEach = findings.some(({ transform }) => transform === 'apply-each-array-args');
  return [
    colours.bold(
      rewriting.length > 0
        ? 'Next, read the diff. Without --dry, the same command writes it.'
        : 'Next, read why each site is left.',
    ),
    `  ${printable(command)} --dry${rewriting.length > 0 ? '' : ' --verbose'}`,
    ...(ids.includes('async-v3')
      ? ['', 'async-v3 writes code for async 3. Upgrade async in the same commit, or take it off the list.']
      : []),
    ...(hasApplyEach
      ? ['For applyEach, choose async-v3. The form that apply-each-array-args writes runs only with its --adapter.']
      : []),
  ];
}

/** What each transform would do. `operands` are the paths and the flags that the next command must repeat. */
export function describeSurvey(report: Report, operands: readonly string[], colours: Colours): string {
  const findings = report.files.flatMap((file) => file.findings);
  const blocks = [
    [`Surveyed ${count(report.summary.files, 'file')}. Nothing was written.`],
    findings.length > 0 ? table(findings, colours) : [],
    busiestFiles(report, colours),
    (report.notices ?? []).map((notice) => `${colours.yellow('note:')} ${printable(notice)}`),
    nextStep(findings, operands, colours),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
