import type * as t from '@babel/types';
import { definitionsOf, membersNamed, ownersOf } from '../../../lib/analysis/definitions';
import { originOf } from '../../../lib/analysis/imports';
import { isOnlyRead } from '../../../lib/analysis/list-reads';
import { mayBe, returnedValuesOf } from '../../../lib/analysis/values/may-be';
import { mustBeOneOf } from '../../../lib/analysis/values/must-be';
import { propertyWritesOf } from '../../../lib/analysis/values/properties';
import {
  isCall,
  isClass,
  isFunction,
  isMember,
  isScalar,
  isSignature,
  memberNameOf,
  propertyNameOf,
  withoutTypes,
  type Call,
} from '../../../lib/ast/nodes';
import type { Job } from '../../../lib/codemod';
import type { Source } from '../../../lib/source';
import { CREATES_SOURCE, OBSERVABLE_CLASS, OBSERVABLE_CONSTANT, rxjsNameOf, SCHEDULER } from '../rxjs';
import { addedElementsOf, evidenceOfName, evidenceOfUses } from './conventions';
import { certainly, isKnown, isOnly, oneOf, probably, UNKNOWN, type Evidence } from './kinds';
import {
  BUILT_IN_CLASS,
  evidenceOfDeclaration,
  evidenceOfElementType,
  evidenceOfMembers,
  evidenceOfType,
  returnTypeOf,
} from './types';

/** How far a value is followed through calls and properties. */
const MAX_DEPTH = 24;

const GIVES_ITEM = /^(?:Promise\.(?:resolve|reject|all|allSettled|any|race)|fetch|String|Number|Symbol(?:\.for)?)$/;
const GIVES_ARRAY = /^(?:Array(?:\.from|\.of)?|Object\.(?:keys|values|entries))$/;

/** Works out what each argument is: first from the file, then from `--typecheck`, and last from conventions. */
export class ValueReader {
  private readonly job: Pick<Job, 'typeMembersOf'>;
  private readonly source: Source;
  private readonly known = new Map<t.Node, Evidence>();
  private depth = 0;

  constructor(job: Pick<Job, 'source' | 'typeMembersOf'>) {
    this.job = job;
    this.source = job.source;
  }

  /** For `...xs`, the evidence is about the elements. */
  ofArgument(argument: t.Node): Evidence {
    const inFile = this.ofElement(argument);
    if (isKnown(inFile) && !inFile.isGuess && inFile.kinds.length === 1) return inFile;
    // A cast would make the compiler repeat the claim, so it is asked about the expression inside.
    const compiled = evidenceOfMembers(this.job.typeMembersOf(withoutTypes(argument)));
    return isKnown(compiled) ? compiled : inFile;
  }

  private ofElement(node: t.Node): Evidence {
    return node.type === 'SpreadElement' ? this.ofElementsIn(node.argument) : this.of(node);
  }

  private of(expression: t.Node): Evidence {
    const known = this.known.get(expression);
    if (known || this.depth >= MAX_DEPTH) return known ?? UNKNOWN;
    this.known.set(expression, UNKNOWN);
    this.depth++;
    const evidence = this.read(expression);
    this.depth--;
    this.known.set(expression, evidence);
    return evidence;
  }

  private read(expression: t.Node): Evidence {
    const { source } = this;
    // rxjs takes any object with a `schedule` method for a scheduler.
    const owners = ownersOf(withoutTypes(expression), source);
    if (owners.some(({ node }) => membersNamed(node, 'schedule').length > 0)) return certainly('scheduler');
    const declared = evidenceOfDeclaration(withoutTypes(expression), source);
    if (isKnown(declared)) {
      // `const key: string = ['a'] as any` shows that its own type is false.
      const mayBeArray = mayBe(expression, source, 1).some(({ type }) => type === 'ArrayExpression');
      return mayBeArray ? oneOf([declared, certainly('array')]) : declared;
    }
    const values = oneOf(mustBeOneOf(expression, source).map((value) => this.ofValue(value)));
    if (isKnown(values)) return values;
    // In `flag ? a$ : other`, one branch says nothing of the other.
    const isChoice = /^(?:Conditional|Logical)Expression$/.test(withoutTypes(expression).type);
    if (isChoice) return oneOf(mustBeOneOf(expression, source).map((value) => this.of(value)));

    const hints = [
      ...mayBe(expression, source).map((value) => this.ofValue(value)),
      evidenceOfDeclaration(expression, source),
      evidenceOfUses(withoutTypes(expression), source),
    ];
    const kinds = oneOf(hints).kinds.filter((kind) => kind !== 'unknown' && kind !== 'nullish');
    // That it is an array in one place does not make it one here.
    if (kinds.includes('array') || kinds.includes('plain-object')) return probably(...kinds, 'unknown');
    // `sources$` may well be an array of observables, so a name counts only where the code says nothing.
    if (kinds.length > 0) return probably(...kinds);
    const named = evidenceOfName(expression);
    return isKnown(named) ? named : oneOf(mustBeOneOf(expression, source).map(evidenceOfName));
  }

  /** What an expression is by its own form, or by its declaration. */
  private ofValue(node: t.Node): Evidence {
    const { source } = this;
    if (source.scope.isNullish(node)) return certainly('nullish');
    if (isScalar(node)) return certainly('item');
    if (isFunction(node) || isClass(node) || isSignature(node)) return certainly('function');
    if (node.type === 'ArrayExpression') return certainly('array');
    if (node.type === 'ObjectExpression') return certainly('plain-object');
    if (node.type === 'NewExpression') return this.ofInstance(node.callee);
    if (isCall(node)) return this.ofCall(node);

    const rxjsName = rxjsNameOf(node, source) ?? '';
    if (OBSERVABLE_CONSTANT.test(rxjsName)) return certainly('item');
    if (SCHEDULER.test(rxjsName)) return certainly('scheduler');
    const declared = evidenceOfDeclaration(node, source);
    if (isKnown(declared)) return declared;
    if (isMember(node)) return oneOf(this.fixedValuesOf(node).map((value) => this.of(value)));
    return this.ofUnassignedName(node);
  }

  /** A rest parameter, or a function that is declared with no body. */
  private ofUnassignedName(node: t.Node): Evidence {
    const { scope, tree } = this.source;
    const binding = scope.bindingOf(node);
    if (!binding || scope.writesOf(binding).length > 0) return UNKNOWN;
    const [{ id, kind }] = binding.declarations;
    if (kind === 'function') return certainly('function');
    const parent = tree.parentOf(id);
    return parent?.type === 'RestElement' && isFunction(tree.parentOf(parent)) ? certainly('array') : UNKNOWN;
  }

  /** The method or the field's initial value behind `this.name`, where the file never assigns a `.name`. */
  private fixedValuesOf(member: t.Node): t.Node[] {
    const name = memberNameOf(member);
    if (name === undefined || propertyWritesOf(name, this.source).length > 0) return [];
    const values = definitionsOf(member, this.source).map(({ value, type }) => (type ? undefined : value));
    // In TypeScript the first value fixes the type, if none is given. In JavaScript another file may assign anything.
    const isFixed = (value: t.Node | undefined): value is t.Node =>
      value !== undefined && (this.source.language === 'typescript' || isFunction(value));
    return values.every(isFixed) ? values : [];
  }

  private ofInstance(callee: t.Node): Evidence {
    const rxjsName = rxjsNameOf(callee, this.source) ?? '';
    const global = this.source.scope.globalPathOf(callee) ?? '';
    if (OBSERVABLE_CLASS.test(rxjsName) || BUILT_IN_CLASS.test(global)) return certainly('item');
    if (SCHEDULER.test(rxjsName)) return certainly('scheduler');
    if (global === 'Array') return certainly('array');
    const isOther = /(?:Array|List|Scheduler|Function|Proxy|Object)$/.test(this.source.textOf(callee));
    return isOther ? UNKNOWN : probably('item');
  }

  private ofCall({ callee, arguments: args }: Call): Evidence {
    const { source } = this;
    const global = source.scope.globalPathOf(callee) ?? '';
    if (CREATES_SOURCE.test(rxjsNameOf(callee, source) ?? '') || GIVES_ITEM.test(global)) return certainly('item');
    if (GIVES_ARRAY.test(global)) return certainly('array');
    if (global === 'Object.fromEntries') return certainly('plain-object');
    const result = this.ofResultOf(callee);
    if (isKnown(result) || !isMember(callee)) return result;

    const method = propertyNameOf(callee) ?? '';
    if (!/^(?:bind|map|flatMap|filter|split|slice|concat|pipe|asObservable|then)$/.test(method)) return UNKNOWN;
    const receiver = this.of(callee.object);
    if (method === 'bind') return isOnly(receiver, 'function') ? receiver : probably('function');
    if (method === 'split') return probably('array');
    if (method === 'slice' || method === 'concat') return isOnly(receiver, 'array') ? receiver : UNKNOWN;
    if (/^(?:map|flatMap|filter)$/.test(method)) {
      // The observables of rxjs 5 have these methods too.
      if (isOnly(receiver, 'item')) return UNKNOWN;
      return isOnly(receiver, 'array') ? receiver : probably('array');
    }
    const takesOperator = args.some((each) => isCall(each) && rxjsNameOf(each.callee, source) !== undefined);
    if (isOnly(receiver, 'item') && !receiver.isGuess) return receiver;
    // The `pipe` of a module, as in Ramda's `R.pipe(f, g)`, makes a function.
    const origin = originOf(callee.object, source);
    if (method === 'pipe' && origin?.path.every((name) => name === 'default' || /^(?:R|_|fp|rxjs)$/.test(name))) {
      return UNKNOWN;
    }
    return method === 'pipe' && takesOperator ? certainly('item') : probably('item');
  }

  /** What a function of this file returns. */
  private ofResultOf(callee: t.Node): Evidence {
    const { source } = this;
    const results = mustBeOneOf(callee, source)
      .flatMap((value) => {
        const declared = definitionsOf(value, source).flatMap(
          ({ node, type }) => type ?? (isSignature(node) ? node : []),
        );
        const known = declared.length > 0 || !isMember(value) ? declared : this.fixedValuesOf(value);
        return known.length > 0 ? known : value;
      })
      .map((fn) => {
        const type = returnTypeOf(fn);
        if (type) return evidenceOfType(type, source);
        if (!isFunction(fn)) return UNKNOWN;
        if (fn.async || fn.generator) return certainly('item');
        return oneOf(returnedValuesOf(fn, source).map((value) => this.of(value)));
      });
    return oneOf(results);
  }

  private ofElementsIn(expression: t.Node): Evidence {
    const { source } = this;
    const list = withoutTypes(expression);
    const declared = evidenceOfDeclaration(list, source, evidenceOfElementType);
    if (isKnown(declared) || this.depth >= MAX_DEPTH) return declared;

    this.depth++;
    const first = mustBeOneOf(list, source).flatMap((value) => {
      if (value.type === 'ArrayExpression')
        return value.elements.map((each) => (each ? this.ofElement(each) : UNKNOWN));
      if (!isCall(value) || !isMember(value.callee)) return UNKNOWN;
      const method = propertyNameOf(value.callee);
      if (method === 'slice' || method === 'filter') return this.ofElementsIn(value.callee.object);
      return method === 'map' && value.arguments[0] ? this.ofResultOf(value.arguments[0]) : UNKNOWN;
    });
    const evidence = oneOf([...first, ...addedElementsOf(list, source).map((each) => this.ofElement(each))]);
    this.depth--;

    const binding = source.scope.bindingOf(list);
    if (isKnown(evidence)) return binding && !isOnlyRead(source, binding) ? probably(...evidence.kinds) : evidence;
    if (!isOnly(evidence, 'item', 'unknown')) return evidence;
    const cast = evidenceOfDeclaration(expression, source, evidenceOfElementType);
    return isKnown(cast) ? probably(...cast.kinds) : evidenceOfName(list);
  }
}
