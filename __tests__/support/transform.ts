import { settingsOf } from '../../lib/options';
import { findingsOf, transformText } from '../../lib/pipeline/pipeline';
import { loadCodemod } from '../../runner/registry';

/** Runs transforms ('a' or 'a,b') on a string, from source. Gives { text, findings, notices, companions }. */
export function transform(ids, source, { path = 'input.js', ...options } = {}) {
  const result = transformText(ids.split(',').map(loadCodemod), path, source, settingsOf(options));
  return { ...result, findings: findingsOf(result.sites, source) };
}

/** Each finding as 'proven', 'assumed <id>' or 'left <id>'. */
export function verdicts({ findings }) {
  return findings.map(({ outcome, reason }) => (reason ? `${outcome} ${reason}` : outcome));
}
