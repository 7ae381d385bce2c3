import type * as t from '@babel/types';
import { isDecorated } from '../../../lib/ast/nodes';
import { namesBoundBy } from '../../../lib/scope/declarations';
import type { Editor } from './editor';
import type { Bound } from './bind-after';
import { runCastOf } from './members';
import { movedNamesObstacle } from '../check/names';
import { tailTestOf, type TailTest } from '../check/optional-tail';
import { generatorObstacle } from '../check/timing';
import type { Blocked, Mending } from '../reasons';
import { unionSuffix } from './signatures';
import type { ListSite } from '../find';
import { splitList } from './split';
import { isOptional, writeTupleParameter, type Slot } from './tuple-parameter';

/** `args` is a tuple, which `slice` and an index widen. The casts give each name its own type back. */
function typedBindings(
  editor: Editor,
  site: ListSite,
  name: string,
  slots: Slot[],
  test: TailTest | undefined,
): Bound[] {
  const [run, ...fixed] = slots;
  const [only] = fixed;
  if (!run || !only) return [];
  const runCast = `as ${runCastOf(run.type)}`;
  const names = { run: namesBoundBy(site.rest), fixed: site.tail.flatMap(namesBoundBy) };
  const last = `${name}[${name}.length - 1]`;
  const targets = `[${fixed.map(({ target, initializer }) => target + initializer).join(', ')}]`;
  const types = `[${fixed.map(({ type }) => type).join(', ')}]`;

  if (test) {
    const count = editor.newName(['count'], site.owner);
    const condition = `${name}.length > 0 && ${test.isPresent(last)}`;
    return [
      { text: `${count} = ${condition} ? ${name}.length - 1 : ${name}.length`, names: [] },
      { text: `${run.target} = ${name}.slice(0, ${count}) ${runCast}`, names: names.run },
      { text: `${targets} = ${name}.slice(${count}) as unknown as ${types}`, names: names.fixed },
    ];
  }
  const isPlain = fixed.length === 1 && only.initializer === '';
  return [
    { text: `${run.target} = ${name}.slice(0, -${fixed.length}) ${runCast}`, names: names.run },
    {
      text: isPlain
        ? `${only.target} = ${last} as ${only.type}`
        : `${targets} = ${name}.slice(-${fixed.length}) as ${types}`,
      names: names.fixed,
    },
  ];
}

/** A function with a body, which binds the names on its first lines. */
export function mendFunction(editor: Editor, site: ListSite<t.Function>): Mending | Blocked {
  const { source } = editor;
  const { owner, rest } = site;
  const parameters = [rest, ...site.tail.filter((parameter) => parameter !== null)];
  const property = parameters.find((each) => each.type === 'TSParameterProperty' || isDecorated(each));
  if (property) return { at: property, reason: 'parameter-property' };

  const hasTypes = parameters.some(
    (each) => 'typeAnnotation' in (each.type === 'AssignmentPattern' ? each.left : each),
  );
  const hasTypeSyntax = hasTypes || parameters.some((each) => each.type !== 'AssignmentPattern' && isOptional(each));
  if (hasTypeSyntax && source.language === 'flow') return { at: rest, reason: 'flow-types' };
  const obstacle = movedNamesObstacle(source, owner, parameters) ?? generatorObstacle(owner, parameters);
  if (obstacle) return obstacle;

  const last = parameters.at(-1) ?? rest;
  const isTypeScript = source.language === 'typescript';
  // With no annotations, an expression may get its types from where it stands.
  const mayHaveContext = isTypeScript && (owner.type.endsWith('Expression') || owner.type === 'ObjectMethod');
  if (!isTypeScript || (!hasTypeSyntax && (mayHaveContext || isOptional(last)))) {
    return { write: () => editor.bind(owner, splitList(editor, site, owner, mayHaveContext ? 'inferred' : undefined)) };
  }
  const test = isOptional(last) ? tailTestOf(source, site) : undefined;
  if (isOptional(last) && !test) return { at: last, reason: 'ambiguous-tail' };
  return {
    assumption: test?.assumption,
    write() {
      const name = editor.newName(['args', 'params'], owner);
      editor.bind(owner, typedBindings(editor, site, name, writeTupleParameter(editor, site, name, unionSuffix), test));
    },
  };
}
