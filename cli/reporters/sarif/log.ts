import { readFileSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as sarif from 'sarif';
import { cached } from '../../../lib/collections';
import { USER_TRANSFORM, type Finding, type Reason } from '../../../lib/findings';
import { BOM } from '../../../lib/text/lines';
import type { Span } from '../../../lib/text/span';
import { reasonFor } from '../../../runner/reasons';
import { isTransformId, loadCodemod } from '../../../runner/registry';
import type { Report } from '../../../runner/report';
import type { Run } from '../../../runner/run';
import { annotationOf } from '../annotation';
import { changesByFile, type FileChanges, type SiteInFile } from '../changes';
import { CLEAN_UP, count, isFineAsWritten, ruleIdOf } from '../wording';
import { fixesOf, type Fix } from './fixes';

const SOURCE_ROOT = '%SRCROOT%';

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` is a link. Quoted code must be neither. */
function message(text: string): { text: string } {
  const escaped = text.replace(/[{}]/g, '$&$&');
  return { text: text.includes('](') ? escaped.replace(/[[\]\\]/g, '\\$&') : escaped };
}

function artifactAt(path: string): sarif.ArtifactLocation {
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: SOURCE_ROOT };
}

/** Some tools read lines and columns, and others read offsets. In SARIF, neither counts a byte-order mark. */
function regionOf({ text, lines }: FileChanges, { start, end }: Span): sarif.Region {
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  const offsetOf = (index: number): number => Math.max(0, index - Number(text.startsWith(BOM)));
  return {
    startLine: from.line,
    startColumn: from.column,
    endLine: to.line,
    endColumn: to.column,
    charOffset: offsetOf(start),
    charLength: offsetOf(end) - offsetOf(start),
  };
}

function locationOf(file: FileChanges, span: Span): sarif.Location {
  return { physicalLocation: { artifactLocation: artifactAt(file.path), region: regionOf(file, span) } };
}

function sarifFix(file: FileChanges, { sites, edits }: Fix): sarif.Fix {
  const parts = [sites.length > 0 && count(sites.length, 'rewrite'), file.cleanUp.length > 0 && "the file's clean-up"];
  const replacements = edits.map((edit) => ({
    deletedRegion: regionOf(file, edit),
    // An edit that replaces the whole file also replaces its byte-order mark, which no region can include.
    insertedContent: { text: edit.start === 0 && edit.text.startsWith(BOM) ? edit.text.slice(1) : edit.text },
  }));
  return {
    description: message(`Apply ${parts.filter(Boolean).join(' and ')}.`),
    artifactChanges: [{ artifactLocation: artifactAt(file.path), replacements }],
  };
}

function descriptionOf(finding: Finding): Reason {
  const { outcome, transform } = finding;
  const reason = outcome === 'left' && reasonFor(finding);
  if (reason) return reason;
  const apply = `apply the fix, or run variadic-codemods ${transform}.`;
  if (outcome === 'proven') {
    return { cause: 'This code has a proven rewrite, which needs no review.', advice: `To rewrite it, ${apply}` };
  }
  const clause = isTransformId(transform)
    ? loadCodemod(transform).assumptions[finding.reason ?? '']
    : USER_TRANSFORM.clause;
  return {
    cause: `This code has a rewrite, which assumes that ${clause}.`,
    advice: `Check that the assumption holds. Then ${apply}`,
  };
}

function ruleFor(finding: Finding): sarif.ReportingDescriptor {
  const { cause, advice } = descriptionOf(finding);
  return {
    id: ruleIdOf(finding),
    shortDescription: message(cause),
    fullDescription: message(`${cause} ${advice}`),
    help: message(advice),
    defaultConfiguration: { level: finding.outcome === 'left' ? 'note' : 'warning' },
  };
}

const CLEAN_UP_RULE: sarif.ReportingDescriptor = {
  id: 'clean-up',
  shortDescription: message(CLEAN_UP),
  fullDescription: message(CLEAN_UP),
  help: message('Apply the fix together with those of the other files.'),
  defaultConfiguration: { level: 'warning' },
};

/** Collects the results, and the rules that they refer to. */
class Results {
  readonly rules: sarif.ReportingDescriptor[] = [];
  readonly results: sarif.Result[] = [];
  private readonly ruleIndexes = new Map<string, number>();
  private readonly isWritten: boolean;

  constructor(isWritten: boolean) {
    this.isWritten = isWritten;
  }

  addFile(file: FileChanges): void {
    const fixes = fixesOf(file);
    const fixBySite = new Map(fixes.flatMap((fix) => fix.sites.map((site) => [site, fix])));
    for (const site of file.sites) if (!isFineAsWritten(site)) this.addSite(file, site, fixBySite.get(site));
    for (const fix of fixes) {
      const [edit] = fix.edits;
      if (fix.sites.length > 0 || !edit) continue;
      const locations = [locationOf(file, edit)];
      this.add(CLEAN_UP_RULE, { message: message(CLEAN_UP), locations, fixes: [sarifFix(file, fix)] });
    }
  }

  private addSite(file: FileChanges, site: SiteInFile, fix: Fix | undefined): void {
    const text = annotationOf(file, site, this.isWritten);
    const result: sarif.Result = {
      message: message(text),
      locations: [locationOf(file, { start: site.offset, end: Math.max(site.offset, site.end) })],
      properties: { outcome: site.outcome },
    };
    // Only the first site of a fix carries it, so that a tool that applies every fix makes no edit twice.
    const first = fix?.sites[0];
    if (fix && first === site) result.fixes = [sarifFix(file, fix)];
    else if (first) {
      result.message = message(`${text} The fix of the result at line ${first.line} includes it.`);
      result.relatedLocations = [locationOf(file, { start: first.offset, end: Math.max(first.offset, first.end) })];
    }
    this.add(ruleFor(site), result);
  }

  private add(rule: sarif.ReportingDescriptor, result: sarif.Result): void {
    const ruleIndex = cached(this.ruleIndexes, rule.id, () => this.rules.push(rule) - 1);
    this.results.push({ ruleId: rule.id, ruleIndex, level: rule.defaultConfiguration?.level, ...result });
  }
}

function invocationOf({ files, summary, notices = [] }: Report): sarif.Invocation {
  const aboutRun = notices.map((notice): sarif.Notification => ({ level: 'warning', message: message(notice) }));
  const aboutFiles = files.flatMap(({ path, status, message: text }): sarif.Notification[] => {
    if (!text) return [];
    const locations = [{ physicalLocation: { artifactLocation: artifactAt(path) } }];
    return [{ level: status === 'failed' ? 'error' : 'note', message: message(text), locations }];
  });
  return { executionSuccessful: summary.failed === 0, toolExecutionNotifications: [...aboutRun, ...aboutFiles] };
}

export function sarifLog(run: Run, isWritten: boolean): string {
  const { name, version } = JSON.parse(readFileSync(join(__dirname, '../../../../package.json'), 'utf8'));
  const collected = new Results(isWritten);
  for (const file of changesByFile(run)) collected.addFile(file);
  const log: sarif.Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name, version, rules: collected.rules } },
        invocations: [invocationOf(run.report)],
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(join(process.cwd(), sep)).href } },
        columnKind: 'utf16CodeUnits',
        newlineSequences: ['\r\n', '\n', '\r'],
        results: collected.results,
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}
