import { bareItemsOf } from '../../lib/parse/compact-lists';
import { mayBeSignatureList } from '../../lib/parse/signature-lists';
import { Scan } from '../../lib/text/scan';
import { isCapitalised, KEYWORDS } from './check/type-names';

/** Whether the file may have a type with this lower-case name: `type point`, `<a, b>`, or one that it imports. */
function mayDeclareType(scan: Scan, index: number): boolean {
  const [before, after] = [scan.at(index - 1), scan.at(index + 1)];
  if (/^(?:type|interface|class|enum|infer|import)$/.test(before) || (before === '[' && after === 'in')) return true;
  const parent = scan.parentOf(index);
  if (scan.at(parent) === '{' && scan.at(scan.next(parent)) === 'from') return true;
  if (!/^(?:[<,]|const|in|out)$/.test(before) || !/^(?:[,>=]|extends)$/.test(after)) return false;
  if (after === '>' || after === 'extends') return true;
  // The `b` in `<a, b, c>` has a `<` before it that is still open.
  let angles = 0;
  for (let at = index; at > parent && angles <= 0 && scan.at(at) !== ';'; at = scan.previous(at))
    angles += scan.at(at) === '<' ? 1 : scan.at(at) === '>' ? -1 : 0;
  return angles > 0;
}

/** Whether a list that may be a signature's has a type in the place of a parameter. Where that is unclear, it has. */
export function mayHaveTypeAsName(text: string): boolean {
  const scan = new Scan(text);
  if (!scan.isReliable) return true;
  const lowerCase = new Set<string>();
  for (const list of scan.parentheses) {
    for (const { names } of mayBeSignatureList(scan, list) ? bareItemsOf(scan, list) : []) {
      if (!names || names.some((name) => KEYWORDS.has(name) || isCapitalised(name) || name.includes('\\'))) return true;
      for (const name of names) lowerCase.add(name);
    }
  }
  for (let index = 0; lowerCase.size > 0 && scan.at(index) !== ''; index++)
    if (lowerCase.has(scan.at(index)) && mayDeclareType(scan, index)) return true;
  return false;
}
