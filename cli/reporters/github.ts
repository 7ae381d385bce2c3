import { isAbsolute, relative, resolve, sep } from 'node:path';
import { printable } from '../../lib/text/printable';
import type { Run } from '../../runner/run';
import { annotationOf } from './annotation';
import { changesByFile, type FileChanges, type SiteInFile } from './changes';
import { CLEAN_UP, isFineAsWritten, ruleIdOf } from './wording';

type Properties = Record<string, string | number>;

/** GitHub decodes `%25`, `%0D` and `%0A`, and in a property also `%3A` and `%2C`. So no text can end a command. */
const escapeMessage = (text: string): string => printable(text, '\r\n').replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

function command(level: 'error' | 'warning' | 'notice', properties: Properties, message: string): string {
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${level} ${list.join(',')}::${escapeMessage(message)}\n`;
}

/** GitHub reads paths from the top of the checkout, also in a step that has a `working-directory`. */
function workspacePath(path: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  if (!workspace) return path;
  const inside = relative(workspace, resolve(path));
  return isAbsolute(inside) || inside.split(sep)[0] === '..' ? path : inside.split(sep).join('/');
}

function siteCommand(file: FileChanges, site: SiteInFile, isWritten: boolean): string {
  const end = file.lines.positionAt(Math.max(site.offset, site.end - 1));
  // GitHub takes columns only for an annotation on one line.
  const range: Properties =
    end.line === site.line ? { col: site.column, endColumn: end.column } : { endLine: end.line };
  return command(
    site.outcome === 'left' ? 'notice' : 'warning',
    { file: workspacePath(file.path), line: site.line, ...range, title: `${ruleIdOf(site)} (${site.outcome})` },
    annotationOf(file, site, isWritten),
  );
}

function fileCommands(file: FileChanges, isWritten: boolean): string[] {
  const commands = file.sites
    .filter((site) => !isFineAsWritten(site))
    .map((site) => siteCommand(file, site, isWritten));
  const [edit] = file.cleanUp;
  if (!edit || file.sites.some(({ outcome }) => outcome !== 'left')) return commands;
  // This file fails `--check` although no site in it is rewritten, so it needs a warning of its own.
  const { line } = file.lines.positionAt(edit.start);
  return [command('warning', { file: workspacePath(file.path), line, title: 'clean-up' }, CLEAN_UP), ...commands];
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubAnnotations(run: Run, isWritten: boolean): string {
  const { files, notices = [] } = run.report;
  const title = 'variadic-codemods';
  return [
    ...files
      .filter(({ status }) => status === 'failed')
      .map(({ path, message = '' }) => command('error', { file: workspacePath(path), title }, message)),
    ...notices.map((notice) => command('warning', { title }, notice)),
    ...changesByFile(run).flatMap((file) => fileCommands(file, isWritten)),
  ].join('');
}
