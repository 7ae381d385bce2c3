import type { API, FileInfo } from 'jscodeshift';
import type { Codemod } from '../codemod';
import { reasonIn } from '../findings';
import { checkedSettings, requireOptions } from '../options';
import { es5Notice } from '../pipeline/es5-notice';
import { describeFailure } from '../pipeline/failure';
import { findingsOf, mayChange, noticesOfUnreadCode, transformText, type Transformed } from '../pipeline/pipeline';
import { ProjectReader } from '../project/reader';
import { printable } from '../text/printable';
import { isFirstInRun } from './once-per-run';

/** `testUtils` gives no `report`, and sometimes no path. */
export type JscodeshiftTransform = (
  file: Pick<FileInfo, 'source'> & Partial<FileInfo>,
  api?: Partial<API>,
  options?: object,
) => string;

const LOSSY =
  'left as it is: it seems not to be UTF-8, and jscodeshift would write it back damaged. ' +
  'Use the variadic-codemods command, which keeps such bytes.';

function report(codemod: Codemod, result: Transformed, source: string, say: (message: string) => void): void {
  for (const { line, column, outcome, reason = '', message } of findingsOf(result.sites, source)) {
    if (outcome === 'proven' || reasonIn(codemod.reasons, reason)?.quiet) continue;
    say(printable(`${line}:${column} ${outcome} (${reason}): ${message}`));
  }
  const needs = result.companions.map(
    ({ path }) => `The output imports ${path}. jscodeshift cannot write that file; the variadic-codemods command does.`,
  );
  for (const notice of [...result.notices, ...needs]) if (isFirstInRun(notice)) say(notice);
}

/** Wraps a codemod as a jscodeshift transform. It parses by path, so `--parser` makes no difference. */
export function asJscodeshiftTransform(codemod: Codemod): JscodeshiftTransform {
  const projects = new ProjectReader();
  return ({ path = '', source }, api, options) => {
    requireOptions(codemod, options);
    const project = path === '' ? undefined : projects.factsFor(path);
    const settings = checkedSettings(options, codemod.options);
    // jscodeshift has read the file as UTF-8: other bytes are U+FFFD by now, and UTF-16 is full of NULs.
    const isLossy = source.includes('\uFFFD');
    if (isLossy && source.includes('\0')) {
      if (mayChange(codemod, path, source.replaceAll('\0', ''), settings)) api?.report?.(LOSSY);
      return source;
    }
    let result: Transformed;
    try {
      result = transformText([codemod], path, source, settings, { project });
      result.notices.push(...noticesOfUnreadCode([codemod], path, source, settings));
    } catch (error) {
      if (!isLossy) throw new Error(describeFailure(error, path, source), { cause: error });
      api?.report?.(LOSSY);
      return source;
    }
    if (isLossy && result.text !== source) {
      api?.report?.(LOSSY);
      return source;
    }
    const es5Setting = codemod.needsEs2015 && result.text !== source ? project?.es5Setting : undefined;
    if (es5Setting) result.notices.push(es5Notice([es5Setting]));
    if (api?.report) report(codemod, result, source, api.report);
    return result.text;
  };
}
