import { GLOBAL_OBJECT_TYPE } from '../../lib/analysis/type-kinds';
import { GAP, Lookahead, type ListEnd } from '../../lib/text/lookahead';

/** Three dots that start an item of a list, which those in prose seldom do. */
const DOTS = /\.\.\.(?<=(?:[([{,\n\r]|\*\/)\s*\.\.\.)/g;
const NAME = String.raw`[\p{ID_Continue}$\\]+`;
const DECLARED_TYPE = new RegExp(
  String.raw`\b(?:type|interface|class|enum)\b${GAP}(${NAME})|(?<![\w$])(${NAME})${GAP}\bextends\b`,
  'gu',
);
/** An item that may be a parameter: a name with or without a type, or a pattern. */
const PARAMETER = new RegExp(String.raw`^${GAP}(?:[[{]|${NAME}${GAP}(?::|$))`, 'u');
/** The name that an item starts with, if the item may be just that type or label. */
const LEADING_NAME = new RegExp(String.raw`^${GAP}(${NAME})${GAP}(?:(:|[|&](?![|&]))|<|$)`, 'u');
const OTHER_TYPE = new RegExp(String.raw`^${GAP}(?:[({<'"\x60\d-]|new${GAP}[(<]|(?:abstract|keyof|readonly|unique)\b)`);
const ARRAY_TYPE = new RegExp(String.raw`\[${GAP}\]${GAP}$`);
const KEYWORD =
  /^(?:string|number|boolean|bigint|symbol|object|unknown|void|null|undefined|true|false|Function|Object|(?:Readonly)?Array)$/;

/** Whether the list that ends here, or one around it, may be a pattern or a list of parameters. */
function mayBind(look: Lookahead, innermost: ListEnd): boolean {
  for (let list: ListEnd | undefined = innermost; list; list = look.listEnd(list.end)) {
    const next = look.tokenAfter(list.end);
    if (list.closer === ')') return next === '=>' || next === '{' || next === ':';
    if (/^(?:[=:?]|of|in)$/.test(next)) return true;
    if (!/^[,)\]}]$/.test(next)) return false;
  }
  return true;
}

/** Most uses of three dots are spreads and legal rests. This looks at what follows each; in doubt it says yes. */
export function mayHaveMisplacedRest(text: string): boolean {
  const look = new Lookahead(text);
  let declared: Set<string | undefined> | undefined;
  const mayBeElementType = (item: string): boolean => {
    if (ARRAY_TYPE.test(item)) return true;
    const [, name, mark] = LEADING_NAME.exec(item) ?? [];
    if (name === undefined) return OTHER_TYPE.test(item);
    if (mark !== undefined || KEYWORD.test(name) || GLOBAL_OBJECT_TYPE.test(name)) return true;
    declared ??= new Set(Array.from(text.matchAll(DECLARED_TYPE), (match) => match[1] ?? match[2]));
    return declared.has(name);
  };

  for (const { index } of text.matchAll(DOTS)) {
    const list = look.listEnd(index + 3);
    if (!list) return true;
    const item = text.slice(index + 3, list.itemEnd);
    const isLast = text.charAt(list.itemEnd) !== ',';
    if (list.closer === ']' && mayBeElementType(item)) return true;
    if (!isLast && (list.closer === ')' ? PARAMETER.test(item) : mayBind(look, list))) return true;
  }
  return false;
}
