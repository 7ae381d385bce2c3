import { parse } from '@babel/parser';
import jscodeshift, { type JSCodeshift, type Parser } from 'jscodeshift';
import { parserOptionsOf, type Dialect } from '../../lib/parse/dialect';
import type { Script } from '../../lib/pipeline/scripts';

const isParser = (value: unknown): value is Parser =>
  typeof value === 'object' && value !== null && 'parse' in value && typeof value.parse === 'function';

/** Our own reading of a file, in the kind of tree that jscodeshift's parser for that language gives. */
function parseAsWeDo(code: string, dialect: Dialect): ReturnType<Parser['parse']> {
  const options = parserOptionsOf(dialect);
  const plugins = dialect.language === 'typescript' ? options.plugins : [...dialect.plugins, 'estree' as const];
  return parse(code, { ...options, plugins, tokens: true });
}

/** jscodeshift's parser for the language comes first, since transforms are written against its tree. */
function parserByPath(script: Script): Parser {
  const extension = /\.(?:[cm]?(ts)|(tsx))$/i.exec(script.languagePath);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it has no types
  const getParser: (name: string) => Parser = require('jscodeshift/src/getParser');
  const stock = getParser((extension?.[1] ?? extension?.[2] ?? 'babel').toLowerCase());
  return {
    parse(code, options) {
      try {
        return stock.parse(code, options);
      } catch {
        // It refuses some valid files: a script that uses `with`, Flow types, `const x: number;` in a .d.ts.
        return parseAsWeDo(code, script.parse().parsed.dialect);
      }
    },
  };
}

/** The `api.j` for a script. `exported` is the transform's `parser` export, if it has one. */
export function jscodeshiftFor(script: Script, exported: unknown): JSCodeshift {
  return jscodeshift.withParser(typeof exported === 'string' || isParser(exported) ? exported : parserByPath(script));
}
