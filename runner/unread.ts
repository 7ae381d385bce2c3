// Code that may hold a site and that we cannot read is reported, so that `unchanged` always means that we looked.
import { hasNodeShebang, isSourcePath } from '../lib/parse/dialect';
import { unreadNotices } from '../lib/pipeline/unread-notices';
import type { FoundFile } from './files/discover';
import type { Plan } from './plan';
import { mayChangeText, type Task } from './task';

/** A file of any other name is tried as JavaScript if the user names it. */
export const isKnownSource = (path: string, text: string): boolean => isSourcePath(path) || hasNodeShebang(text);

const OTHER_EXTENSION = /\.(?:md|mdx|markdown|rst|adoc|json[c5]?|ya?ml|(?:lit)?coffee|pug|jade|py|rb|java|sh)$/i;

/** Such a file may parse as JavaScript by chance: CoffeeScript's `f.apply(null, xs)` does, and markup does as JSX. */
export const isOtherLanguage = (path: string, text: string): boolean =>
  OTHER_EXTENSION.test(path) || (!isKnownSource(path, text) && /^\s*</.test(text));

/** Read as JavaScript, a Markdown code fence is a few template literals, which hide the code in it. */
const CODE_FENCE = '```';

function skipped(file: FoundFile, message: string): Plan {
  return { file, report: { path: file.path, status: 'skipped', message, findings: [] } };
}

export const skippedAsOtherLanguage = (file: FoundFile): Plan =>
  skipped(file, `${file.path}: it is not JavaScript or TypeScript`);

/** The plan for a file that had a trigger, with a word on what was not read. With nothing else to show, it is `skipped`. */
export function withUnreadCode(plan: Plan, text: string, task: Task): Plan {
  const { file, report } = plan;
  const isEmpty = report.status === 'unchanged' && report.findings.length === 0;
  if (isEmpty && !isKnownSource(file.path, text) && text.includes(CODE_FENCE)) return skippedAsOtherLanguage(file);

  const messages = unreadNotices(file.path, text, (code) => mayChangeText(task, '', code));
  if (messages.length === 0) return plan;
  return isEmpty ? skipped(file, messages.join(' ')) : { ...plan, notices: [...(plan.notices ?? []), ...messages] };
}
