import type * as t from '@babel/types';
import { mayUseOwn } from '../../../lib/analysis/this-and-arguments';
import { returnsOf } from '../../../lib/analysis/values/may-be';
import { guardFor, withoutTypes } from '../../../lib/ast/nodes';
import { isParenthesized } from '../../../lib/ast/tokens';
import { functionOf } from '../../../lib/async-library/callbacks';
import { wrapFunction } from '../../../lib/async-library/wrap';
import { semicolonAfter } from '../../../lib/rewrite/semicolons';
import { surround, typed } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import { insert, replace, type Edit } from '../../../lib/text/edits';
import { startOf } from '../../../lib/text/span';

type Inline = t.FunctionExpression | t.ArrowFunctionExpression;

const isInline = guardFor('FunctionExpression', 'ArrowFunctionExpression');

/**
 * `return next(null, x)` runs the rest of the loop before it returns. A `try` around it would catch the loop's errors,
 * and a `finally` or the end of a `for...of` would come too late.
 */
const outlivesReturn = guardFor('TryStatement', 'ForOfStatement');

/** The values that a test returns, if each `return x` can simply become `return next(null, x)`. */
function answersInPlace(source: Source, test: Inline): t.Node[] | undefined {
  const { tree, scope } = source;
  const ownName = test.type === 'FunctionExpression' && test.id ? scope.bindingOf(test.id) : undefined;
  if (test.params.length > 0 || mayUseOwn(source, test, 'arguments')) return undefined;
  if (ownName && scope.referencesOf(ownName).length > 0) return undefined;
  if (test.returnType && test.returnType.type !== 'TSTypeAnnotation') return undefined;
  if (test.typeParameters || (test.returnType && source.tokens.commentsIn(test.returnType).length > 0))
    return undefined;
  if (test.body.type !== 'BlockStatement') return [test.body];
  const returns = returnsOf(test, source);
  const isPlain = (statement: t.ReturnStatement): boolean =>
    Boolean(statement.argument) && tree.closest(statement, (above) => above === test || outlivesReturn(above)) === test;
  const disposes = tree.nodesAtWord('using', test).some(({ type }) => type === 'VariableDeclaration');
  const alwaysAnswers = test.body.body.at(-1)?.type === 'ReturnStatement' && returns.every(isPlain);
  return alwaysAnswers && !disposes ? returns.flatMap(({ argument }) => argument ?? []) : undefined;
}

/** The new test's parameter, and the expression for its callback: `next` and `next`, or `...args` and `args.pop()`. */
interface Signature {
  parameter: string;
  callback: string;
  /** What to hand to the old test. */
  results: string;
}

/** The do forms get the callback after however many results the step gave. */
function signatureOf(source: Source, test: t.Node, getsResults: boolean, hasTypes: boolean): Signature {
  if (!getsResults) {
    const next = source.scope.freeName(['next', 'answer'], test);
    return { parameter: hasTypes ? next : typed(source, next, 'any'), callback: next, results: '' };
  }
  const list = source.scope.freeName(['args', 'results'], test);
  return { parameter: typed(source, `...${list}`, 'any[]'), callback: `${list}.pop()`, results: `...${list}` };
}

function rewriteInPlace(source: Source, test: Inline, answers: t.Node[], { parameter, callback }: Signature): Edit[] {
  const edits = [insert(source.tokens.find('(', startOf(test)) + 1, parameter)];
  if (test.returnType?.type === 'TSTypeAnnotation') edits.push(replace(test.returnType, ': void'));
  return edits.concat(
    answers.flatMap((answer) => {
      const [open, close] = answer.type === 'SequenceExpression' && !isParenthesized(answer) ? ['(', ')'] : ['', ''];
      return surround(source, answer, `${callback}(null, ${open}`, `${close})${semicolonAfter(source, answer)}`);
    }),
  );
}

/** Turns a test that returns its answer into one that calls back. With `hasTypes`, async's types cover the callback. */
export function callBackFromTest(source: Source, test: t.Node, getsResults: boolean, hasTypes: boolean): Edit[] {
  const signature = signatureOf(source, test, getsResults, hasTypes);
  const answers = isInline(test) ? answersInPlace(source, test) : undefined;
  if (isInline(test) && answers) return rewriteInPlace(source, test, answers, signature);

  const { parameter, callback, results } = signature;
  const inner = withoutTypes(test);
  // TypeScript lets a list be spread only into a rest parameter, and wants every parameter given.
  const hasInputs = (functionOf(source, test)?.params.length ?? 0) > 0;
  const isLoose = source.language === 'typescript' && (getsResults || hasInputs);
  const cast = ' as (...results: any[]) => any';
  const head = `(${parameter}) => ${callback}(null, `;
  if (isInline(inner)) {
    return surround(source, test, head + (isLoose ? '((' : '('), `${isLoose ? `)${cast}` : ''})(${results}))`);
  }
  return wrapFunction(source, test, 'test', () =>
    isLoose ? [`${head}(`, `${cast})(${results}))`] : [head, `(${results}))`],
  );
}
