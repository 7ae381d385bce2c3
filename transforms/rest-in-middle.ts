import type { Codemod } from '../lib/codemod';
import { asJscodeshiftTransform } from '../lib/jscodeshift/transform';
import { isFunction } from '../lib/ast/nodes';
import { Editor } from './rest-in-middle/rewrite/editor';
import { mendFunction } from './rest-in-middle/rewrite/functions';
import { mendArrayPattern, mendObjectPattern } from './rest-in-middle/rewrite/patterns';
import {
  ASSUMPTIONS,
  REASONS,
  type AssumptionId,
  type Blocked,
  type Mending,
  type ReasonId,
} from './rest-in-middle/reasons';
import { mendSignature } from './rest-in-middle/rewrite/signatures';
import { findSites, type Site } from './rest-in-middle/find';
import { groupsOf } from './rest-in-middle/groups';
import { mayHaveMisplacedRest } from './rest-in-middle/trigger';
import { mendTuple } from './rest-in-middle/rewrite/tuples';

function check(editor: Editor, site: Site): Mending | Blocked | undefined {
  if (!('tail' in site)) return mendTuple(editor, site.owner);
  const { owner, tail, comma } = site;
  const second = tail.find((item) => item?.type === 'RestElement');
  if (second) return { at: second, reason: 'two-rests' };
  if (tail.length === 0) return { write: () => editor.removeCommaAfter(comma) };
  if (owner.type === 'ArrayPattern') return mendArrayPattern(editor, { ...site, owner });
  if (owner.type === 'ObjectPattern') return mendObjectPattern(editor, { ...site, owner });
  return isFunction(owner) ? mendFunction(editor, { ...site, owner }) : mendSignature(editor, { ...site, owner });
}

export const codemod: Codemod<ReasonId, AssumptionId> = {
  id: 'rest-in-middle',
  summary: '`(...xs, last)` and `[...string, Fn]` become legal code',
  mayMatch: mayHaveMisplacedRest,
  acceptsMisplacedRest: true,
  acceptsCompactTypes: true,
  reasons: REASONS,
  assumptions: ASSUMPTIONS,

  run(job) {
    const editor = new Editor(job.source);
    const accepted = findSites(job.source).flatMap((site) => {
      const result = check(editor, site);
      if (result && 'reason' in result) job.leave(result.at, result.reason, result.cause);
      return result && 'write' in result
        ? { site, at: { start: site.rest.start, end: site.owner.end }, ...result }
        : [];
    });
    for (const group of groupsOf(job.source, accepted)) {
      const [only, more] = group;
      if (only && !more) {
        only.write();
        const edits = editor.finish();
        if (!job.rewrite(only.at, edits, only.assumption)) editor.discard(edits);
        continue;
      }
      for (const { site, at, assumption, write } of group) {
        editor.settle(site.owner);
        if (job.rewrite(at, [], assumption)) write();
      }
      job.tidy(editor.finish());
    }
  },
};

export default asJscodeshiftTransform(codemod);
