import { findingsOf, transformText } from '../../lib/pipeline/pipeline';
import { loadCodemod } from '../../runner/registry';
import { NO_PROJECT } from '../../lib/project/facts';
import { settingsOf } from '../../runner/request';

/** Runs transforms ('a' or 'a,b') on a string, from source. `project` holds ProjectFacts. Gives { text, findings, notices, companions }. */
export function transform(ids, source, { path = 'input.js', project = {}, ...options } = {}) {
  const result = transformText(ids.split(',').map(loadCodemod), path, source, settingsOf(options), {
    project: { ...NO_PROJECT, ...project },
  });
  return { ...result, findings: findingsOf(result.sites, source) };
}

/** Each finding as 'proven', 'assumed <id>' or 'left <id>'. */
export function verdicts({ findings }) {
  return findings.map(({ outcome, reason }) => (reason ? `${outcome} ${reason}` : outcome));
}
