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
  reasons: REASONS,
  assumptions: ASSUMPTIONS,

  run(job) {
    const editor = new Editor(job.source);
    for (const site of findSites(job.source)) {
      editor.settle(site.owner);
      const result = check(editor, site);
      if (!result) continue;
      // An outer list may move the text of an inner one, so the edits are handed over together, at the end.
      if ('reason' in result) job.leave(result.at, result.reason, result.cause);
      else if (job.rewrite({ start: site.rest.start, end: site.owner.end }, [], result.assumption)) result.write();
    }
    editor.settle();
    job.tidy(editor.edits);
  },
};

export default asJscodeshiftTransform(codemod);
