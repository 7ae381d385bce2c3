// Node checks JavaScript's syntax many times faster than Babel builds its tree.
import { compileFunction } from 'node:vm';
import type * as t from '@babel/types';
import { insert, replace, type Edit } from '../text/edits';
import { endOf } from '../text/span';

/** It compiles the text and never runs it. */
export function isValidScript(text: string): boolean {
  try {
    compileFunction(text);
    return true;
  } catch {
    return false;
  }
}

/** Node compiles no module without a flag. These edits make a script of it that declares the same names. */
export function moduleToScript({ body }: t.Program): Edit[] {
  return body.flatMap((statement) => {
    if (statement.type === 'ImportDeclaration') {
      return replace(statement, `;${statement.specifiers.map(({ local }) => `let ${local.name};`).join('')}`);
    }
    if (!statement.type.startsWith('Export')) return [];
    const declaration = 'declaration' in statement ? statement.declaration : undefined;
    if (!declaration) return replace(statement, ';');
    const opening = declaration.extra?.parenStart;
    const keywords = { start: statement.start, end: typeof opening === 'number' ? opening : declaration.start };
    if (statement.type === 'ExportNamedDeclaration') return replace(keywords, ';');
    return [replace(keywords, ';0,'), insert(endOf(statement), ';')];
  });
}

export const isValidStrictScript = (text: string): boolean => isValidScript(`'use strict';${text}`);
