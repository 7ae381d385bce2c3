import { es5Notice } from '../lib/pipeline/es5-notice';
import type { Plan } from './plan';
import { isTransformId, loadCodemod } from './registry';

function needsEs2015({ report }: Plan): boolean {
  return report.findings.some(
    ({ outcome, transform }) => outcome !== 'left' && isTransformId(transform) && loadCodemod(transform).needsEs2015,
  );
}

function es5Notices(plans: readonly Plan[]): string[] {
  const settings = [...new Set(plans.filter(needsEs2015).flatMap(({ file }) => file.project?.es5Setting ?? []))];
  return settings.length > 0 ? [es5Notice(settings)] : [];
}

/** The totals of what users' transforms counted with `api.stats`. */
function statsNotices(plans: readonly Plan[]): string[] {
  const totals = new Map<string, number>();
  for (const [name, count] of plans.flatMap(({ stats = [] }) => stats))
    totals.set(name, (totals.get(name) ?? 0) + count);
  return [...totals].map(([name, total]) => `${name}: ${total}`);
}

/** What the user must know of the run as a whole, as far as its plans show it. */
export function noticesFor(plans: readonly Plan[]): string[] {
  return [...plans.flatMap(({ notices = [] }) => notices), ...es5Notices(plans), ...statsNotices(plans)];
}
