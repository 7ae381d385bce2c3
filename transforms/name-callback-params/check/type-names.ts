import type * as t from '@babel/types';
import { cached } from '../../../lib/collections';
import type { Binding } from '../../../lib/scope/scope';
import type { Source } from '../../../lib/source';
import { isTypeParameterInScope } from './type-parameters';

/** `void` and `null` are missing because they cannot be names, so they count as compact types. */
export const KEYWORDS = new Set([
  'string',
  'number',
  'boolean',
  'bigint',
  'symbol',
  'object',
  'any',
  'unknown',
  'never',
  'undefined',
]);

const oneOf = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})$`);

const STANDARD_INTERFACE = oneOf('PropertyKey|PropertyDescriptor|(?:RegExpMatch|RegExpExec|TemplateStrings)Array');
const STANDARD_CLASS = oneOf(
  'Object|Function|String|Number|Boolean|Symbol|BigInt|Date|RegExp',
  '(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|ArrayBuffer|DataView',
  '(?:(?:Int|Uint)(?:8|16|32)|Uint8Clamped)Array',
  '(?:Float(?:32|64)|Big(?:Int|Uint)64)Array',
);
const GENERIC_TYPE = oneOf(
  '(?:Readonly)?(?:Array|Map|Set)|Weak(?:Map|Set|Ref)|ArrayLike',
  'Promise(?:Like)?|(?:Async)?Itera(?:ble|tor)|Record|Partial',
);
const PLATFORM_TYPE = oneOf(
  'Buffer|Blob|File|FormData|Headers|Request|Response|URL|URLSearchParams|AbortSignal',
  'Window|Document|Node|EventTarget|Element|(?:HTML|SVG)\\w*Element',
  '(?:Custom|Drag|Error|Focus|Input|Keyboard|Message|Mouse|Pointer|Progress|Touch|UI|Wheel)?Event',
);

/** What an untyped parameter name would be, were it read as a type. */
export type Meaning = 'keyword' | 'type' | 'generic' | 'no-type' | 'imported-type' | 'global-type';

export const isCapitalised = (name: string): boolean => /^[_$]*\p{Lu}/u.test(name);

/** `Date` and `Error` are values too, and a parameter that takes the constructor may be named after it. */
export function isGlobalClass({ scope }: Source, id: t.Identifier): boolean {
  return STANDARD_CLASS.test(id.name) && !scope.lookup(id.name, id, 'type');
}

export function isTypeOnlyImport({ tree }: Source, specifier: t.Node): boolean {
  return [specifier, tree.parentOf(specifier)].some(
    (node) => node && 'importKind' in node && node.importKind === 'type',
  );
}

function needsArguments(node: t.Node): boolean {
  const list = 'typeParameters' in node ? node.typeParameters : undefined;
  return (
    list?.type === 'TSTypeParameterDeclaration' &&
    list.params.some((parameter: t.TSTypeParameter) => !parameter.default)
  );
}

export class TypeNames {
  private readonly source: Source;
  private readonly shown = new Map<string, Map<Binding | undefined, Meaning>>();

  constructor(source: Source) {
    this.source = source;
  }

  /** `isAmongTypes` says that the list also has a compact type, so an unknown capitalised word is a type too. */
  meaningOf(id: t.Identifier, isAmongTypes: boolean): Meaning {
    const { name } = id;
    if (KEYWORDS.has(name)) return 'keyword';
    const binding = this.source.scope.lookup(name, id, 'type');
    if (!binding) {
      if (STANDARD_CLASS.test(name) || STANDARD_INTERFACE.test(name)) return 'type';
      if (GENERIC_TYPE.test(name)) return 'generic';
      if (!isCapitalised(name)) return 'no-type';
      return this.shownByUse(name, binding) ?? (isAmongTypes || PLATFORM_TYPE.test(name) ? 'global-type' : 'no-type');
    }
    const isTypeParameter = binding.declarations[0].kind === 'type-parameter';
    if (isTypeParameter && !isTypeParameterInScope(this.source, binding, id)) return 'no-type';
    const types = binding.declarations.filter(({ kind }) => /^(?:type|type-parameter|class|enum)$/.test(kind));
    if (types.length > 0) return types.some(({ node }) => needsArguments(node)) ? 'generic' : 'type';
    const imported = binding.declarations.find(({ kind }) => kind === 'import')?.node;
    if (!imported || imported.type === 'ImportNamespaceSpecifier') return 'no-type';
    return this.shownByUse(name, binding) ?? (this.mayImportType(imported, name) ? 'imported-type' : 'no-type');
  }

  /** Values and types are imported alike. Names like `config` and `MAX_SIZE` are taken for values. */
  private mayImportType(specifier: t.Node, name: string): boolean {
    return isTypeOnlyImport(this.source, specifier) || (isCapitalised(name) && !/^[A-Z\d]+_[A-Z\d_]+$/.test(name));
  }

  /** What the other mentions in the file show of a name that it does not declare. */
  private shownByUse(name: string, binding: Binding | undefined): Meaning | undefined {
    const { tree, scope } = this.source;
    const find = (): Map<Binding | undefined, Meaning> => {
      const meanings = new Map<Binding | undefined, Meaning>();
      for (const mention of tree.namesOf(name)) {
        const reference = tree.parentOf(mention);
        if (reference?.type !== 'TSTypeReference') continue;
        const meant = scope.lookup(name, mention, 'type');
        if (meanings.get(meant) !== 'type') meanings.set(meant, reference.typeParameters ? 'generic' : 'type');
      }
      return meanings;
    };
    return cached(this.shown, name, find).get(binding);
  }
}
