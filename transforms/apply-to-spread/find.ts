import { applySiteOf, helperSiteOf, type Site } from '../../lib/analysis/apply-calls';
import { isMember, isNamed } from '../../lib/ast/nodes';
import type { Source } from '../../lib/source';
import { endOf } from '../../lib/text/span';

/** A comment, a parenthesis or a type may stand between `apply` and its arguments. */
const APPLY = /\bapply(?:\s*[(/)<?!]|\s+(?:as|satisfies)\b|['"`](?<=['"`]apply.)\s*[\]/)])/;
const CALLING_HELPER = /(?:\b_+|\bbabelHelpers\.)(?:construct|callSpread|call_spread)(?:\$?\d+)?\b/g;
/** The same words with no look at what comes before, which is several times as quick to rule out. */
const HELPER_WORD = /construct(?!or)|call_?[Ss]pread/;

const helperWordsIn = (text: string): string[] => (HELPER_WORD.test(text) && text.match(CALLING_HELPER)) || [];

export function mayHaveSites(text: string): boolean {
  return APPLY.test(text) || helperWordsIn(text).length > 0;
}

function applySites({ tree }: Source): Site[] {
  return tree.nodesAtWord('apply').flatMap((word) => {
    const key = word.type === 'TemplateElement' ? tree.parentOf(word) : word;
    const member = key && tree.parentOf(key);
    if (!isMember(member) || member.property !== key || isNamed(member.object, 'Reflect')) return [];
    const called = tree.withTypes(member);
    const site = applySiteOf(tree.parentOf(called), member);
    return site?.call.callee === called ? site : [];
  });
}

function helperSites(source: Source): Site[] {
  const words = new Set(helperWordsIn(source.text).map((match) => match.replace('babelHelpers.', '')));
  const calls = [...words]
    .flatMap((word) => source.tree.namesOf(word))
    .map((name) => source.tree.closest(name, (above) => !isMember(above) && above.type !== 'SequenceExpression'));
  return [...new Set(calls)].flatMap((call) => (call && helperSiteOf(call, source)) ?? []);
}

/** A site comes after the sites inside it. */
export function findSites(source: Source): Site[] {
  return applySites(source)
    .concat(helperSites(source))
    .sort((a, b) => endOf(a.call) - endOf(b.call));
}
