import type TS from 'typescript';
import type { TypeFact } from '../../lib/codemod';
import type { Span } from '../../lib/text/span';
import type { Compiler } from './project';
import { pathTo } from './syntax';

/** The fact for a type that is no union. */
function factOf(type: TS.Type, program: TS.Program): TypeFact | undefined {
  const checker = program.getTypeChecker();
  const apparent = checker.getApparentType(type);
  const isBuiltIn = (name: string): boolean | undefined =>
    checker
      .getPropertyOfType(apparent, name)
      ?.declarations?.every((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  const has = (name: string): boolean => checker.getPropertyOfType(apparent, name) !== undefined;

  if (has('apply')) return isBuiltIn('apply') ? 'function' : 'own-apply';
  // Strings have no `reduceRight`, and typed arrays no `concat`.
  if (isBuiltIn('concat') && isBuiltIn('reduceRight')) return 'array';
  // `apply` reads by index and spread iterates. They part ways where a value offers only one of the two.
  const isIterable = apparent.getProperties().some(({ escapedName }) => String(escapedName).startsWith('__@iterator'));
  return has('length') === isIterable ? undefined : 'array-like';
}

/** What the compiler knows of the expression that has exactly this range. */
export function factAt(ts: Compiler, program: TS.Program, file: TS.SourceFile, range: Span): TypeFact | undefined {
  const node = pathTo(file, range.start).findLast(
    (each) => each.end === range.end && each.getStart(file) === range.start,
  );
  if (!node) return undefined;
  const checker = program.getTypeChecker();
  const declared = checker.getTypeAtLocation(node);
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  const members = type.isUnion() ? type.types : [type];
  const present = members.filter(
    ({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void)),
  );
  const facts = present.map((member) => factOf(member, program));
  const allAre = (fact: TypeFact): boolean => facts.length > 0 && facts.every((each) => each === fact);

  if (facts.includes('own-apply')) return 'own-apply';
  // `f?.apply(...)` and `f?.(...)` treat a missing function alike.
  if (allAre('function')) return 'function';
  if (present.length < members.length) return 'nullable';
  if (facts.includes('array-like')) return 'array-like';
  return allAre('array') ? 'array' : undefined;
}
