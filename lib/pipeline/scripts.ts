import { Source } from '../source';
import { followsPackageType, isComponentPath } from '../parse/dialect';
import { FileError } from '../errors';
import { parseByPath, type Parsed } from '../parse/parse';
import type { Span } from '../text/span';
import { NO_PROJECT, type ProjectFacts } from '../project/facts';

/** A range of a file that holds code: all of it, or a `<script>` block of a component. */
export interface Script extends Span {
  text: string;
  /** A path whose extension gives the language. */
  languagePath: string;
  parse(): Source;
}

const ATTRIBUTES = String.raw`((?:"[^"]*"|'[^']*'|[^'">])*)`;

// Comments, styles and interpolated strings are matched only to step over a `<script>` in them.
const BLOCKS = new RegExp(
  String.raw`<!--[^]*?-->|<style\b[^]*?</style\s*>|\{\{[^{}]*\}\}|\{@html\b[^{}]*\}|<script(?=[\s>])${ATTRIBUTES}(?:(?<=/)>|>([^]*?)</script\s*>)`,
  'dgi',
);

function attributeOf(attributes: string, name: string): string | undefined {
  const pairs = attributes.matchAll(/([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  const [, , ...values] = [...pairs].find((pair) => pair[1]?.toLowerCase() === name) ?? [];
  return values.find((value) => value !== undefined)?.toLowerCase();
}

/** Nothing for blocks in other languages, such as JSON or CoffeeScript. */
function extensionOf(attributes: string): string | undefined {
  const language = attributeOf(attributes, 'lang') ?? attributeOf(attributes, 'type')?.replace(/^\w+\//, '') ?? 'js';
  if (/^[jt]sx?$/.test(language)) return language;
  if (language === 'typescript') return 'ts';
  return /^(?:javascript|module|babel)$/.test(language) ? 'js' : undefined;
}

function parseInProject(text: string, path: string, project: ProjectFacts): Parsed {
  if (project.packageType === 'module' && followsPackageType(path)) {
    try {
      return parseByPath(text, `${path}.mjs`);
    } catch (error) {
      // A file that uses `with` or `010` cannot be a module, so something other than Node loads it, such as a page.
      if (!(error instanceof FileError)) throw error;
    }
  }
  return parseByPath(text, path);
}

function scriptOf(
  path: string,
  whole: string,
  { start, end }: Span,
  languagePath: string,
  project: ProjectFacts,
): Script {
  const text = whole.slice(start, end);
  let source: Source | undefined;
  const parse = (): Source =>
    (source ??= new Source(
      path,
      text,
      parseInProject(text, languagePath, project),
      whole.slice(0, start) + whole.slice(end),
      project,
    ));
  return { start, end, text, languagePath, parse };
}

export function scriptsOf(path: string, text: string, project = NO_PROJECT): Script[] {
  if (!isComponentPath(path)) return [scriptOf(path, text, { start: 0, end: text.length }, path, project)];
  return [...text.matchAll(BLOCKS)].flatMap((block) => {
    const [start, end] = block.indices?.[2] ?? [];
    const extension = extensionOf(block[1] ?? '');
    if (start === undefined || end === undefined || !extension) return [];
    return [scriptOf(path, text, { start, end }, `script.${extension}`, project)];
  });
}
