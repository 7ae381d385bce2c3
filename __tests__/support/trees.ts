import { parse } from '@babel/parser';
import { diffArrays } from 'diff';

const NOT_MEANING = new Set(['start', 'end', 'loc', 'extra', 'comments', 'errors']);

/** A text's syntax tree as a string, without places, comments, quotes and parentheses. */
export function treeOf(text, name) {
  const language = /\.ts$/.test(name) ? ['typescript'] : /\.tsx$/.test(name) ? ['typescript', 'jsx'] : ['flow', 'jsx'];
  const { program } = parse(text.replace(/^\uFEFF/, ''), {
    sourceType: 'unambiguous',
    plugins: [...language, 'decorators', 'exportDefaultFrom'],
    allowReturnOutsideFunction: true,
    attachComment: false,
    errorRecovery: true,
  });
  return JSON.stringify(program, (key, value) => (NOT_MEANING.has(key) ? undefined : value));
}

/** How many lines a diff from one text to the other has, added and removed together. */
export function linesTouched(before, after) {
  const parts = diffArrays(before.split('\n'), after.split('\n'));
  return parts.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
}
