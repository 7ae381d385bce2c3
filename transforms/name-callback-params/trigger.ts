import { GAP, Lookahead } from '../../lib/text/lookahead';
import { isCapitalised, KEYWORDS } from './check/type-names';

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
/** A name that is a whole item of a list or a pattern, or the first value in `{ key: name }`. */
const BARE_NAME = new RegExp(
  String.raw`[(,[](?=(${GAP}(?:\.\.\.${GAP}|(?:\{${GAP}${NAME}${GAP}:${GAP})+)?(${NAME}))${GAP}(?:\?${GAP})?[,)\]}])`,
  'gu',
);
/** Places that may declare a type in lower case: declarations, imports and type parameters. */
const DECLARING = new RegExp(
  String.raw`\bimport\b[^'";=]*|\b(?:type|interface|class|enum|infer)\b${GAP}${NAME}|<[^<>(){};]*|\[${NAME} in\b`,
  'gu',
);
/** The start of a list that is certainly a call's. */
const CALL_START = /(?:[\w$)\]]\??\.|[^=!<>]= |\b(?:new|return|await|throw) )[\w$]+\([^()\r\n/]*$/;
const MAX_CALL_HEAD = 200;

/** Whether a list of parameters that has no body may hold the offset. */
function mayBeInSignature(text: string, look: Lookahead, offset: number): boolean {
  let list = look.listEnd(offset);
  while (list && list.closer !== ')') {
    if (!/^[,)\]}?]$/.test(look.tokenAfter(list.end))) return false;
    list = look.listEnd(list.end);
  }
  if (!list) return true;
  const next = look.tokenAfter(list.end);
  if (next === '=>' || next === ':') return true;
  // A method or a constructor may have no return type, and then looks like a call.
  return !/^[.){?]$/.test(next) && !CALL_START.test(text.slice(Math.max(0, offset - MAX_CALL_HEAD), offset));
}

/** Whether a word that may be a type stands alone in what may be a signature. */
export function mayHaveTypeAsName(text: string): boolean {
  const look = new Lookahead(text);
  let declared: Set<string> | undefined;
  const findDeclared = (): Set<string> =>
    new Set(text.match(DECLARING)?.flatMap((place) => place.split(/[^\p{ID_Continue}$]+/u)));
  for (const { index, 1: upToName = '', 2: name = '' } of text.matchAll(BARE_NAME)) {
    const mayBeType = KEYWORDS.has(name) || isCapitalised(name) || (declared ??= findDeclared()).has(name);
    if (mayBeType && mayBeInSignature(text, look, index + 1 + upToName.length)) return true;
  }
  return false;
}
