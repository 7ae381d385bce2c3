import { FileError } from '../errors';
import { syntaxErrorIn } from '../parse/can-parse';
import { followsPackageType, isHtmlPath, isMarkupPath } from '../parse/dialect';
import type { Block } from '../parse/markup/block';
import { findBlocks } from '../parse/markup/blocks';
import { joinSiblings, keepOutOf } from '../parse/markup/siblings';
import { findServerTag } from '../parse/markup/template-tags';
import { parseByPath } from '../parse/parse';
import { NO_PROJECT, type ProjectFacts } from '../project/facts';
import { Source } from '../source';
import { shifted, type Edit } from '../text/edits';
import type { Span } from '../text/span';
import { findProps, findReassigned } from './component-variables';

/** A range of a file that holds code: all of it, or a `<script>` block, or the two blocks of a component. */
export interface Script extends Span {
  text: string;
  /** A path whose extension gives the language. */
  languagePath: string;
  /** The markup between a component's two blocks. `text` has a filler in its place. */
  between?: string;
  parse(): Source;
  /** Turns an edit of `text` into an edit of the file. */
  inFile(edit: Edit): Edit;
}

/** A block of code that no transform is given. */
export interface UnreadBlock {
  text: string;
  /** Where the cause is in the file. */
  offset: number;
  /** A clause, such as `it is in coffee, not JavaScript or TypeScript`. */
  cause: string;
  isSyntaxError?: boolean;
}

interface File {
  path: string;
  text: string;
  project: ProjectFacts;
}

function parseFile({ path, text, project }: File): Source {
  if (project.packageType === 'module' && followsPackageType(path)) {
    try {
      return new Source(path, text, parseByPath(text, `${path}.mjs`), { project, isModule: true });
    } catch (error) {
      // A file that uses `with` or `010` cannot be a module, so something other than Node loads it, such as a page.
      if (!(error instanceof FileError)) throw error;
    }
  }
  return new Source(path, text, parseByPath(text, path), { project });
}

function scriptOfFile(file: File): Script {
  const { path, text } = file;
  let source: Source | undefined;
  const parse = (): Source => (source ??= parseFile(file));
  return { start: 0, end: text.length, text, languagePath: path, parse, inFile: (edit) => edit };
}

function scriptOfBlock(file: File, block: Block, text = file.text.slice(block.start, block.end), between = ''): Script {
  const { path, project } = file;
  const { start, end, language, kind } = block;
  const languagePath = `script.${language}`;
  const parseBlock = (): Source => {
    const parsed = parseByPath(text, languagePath);
    const isModule = kind !== 'classic';
    const markup = [file.text.slice(0, start), between, file.text.slice(end)];
    // Scope takes a name in the markup for a use that it cannot see, which may assign the variable at any time.
    const alone = new Source(path, text, parsed, { isModule });
    const isSvelte = kind === 'component' && /\.svelte$/i.test(path);
    if (isSvelte) markup.push(...findProps(alone));
    if (isSvelte || between) markup.push(...findReassigned(alone));
    return new Source(path, text, parsed, { project, isModule, markup: markup.join('\n') });
  };
  let source: Source | undefined;
  const parse = (): Source => (source ??= parseBlock());
  return { start, end, text, languagePath, between, parse, inFile: (edit) => shifted(edit, start) };
}

function scriptOfSiblings(file: File, first: Block, second: Block): Script {
  const text = joinSiblings(file.text, first, second);
  const language = first.language.startsWith('ts') ? first.language : second.language;
  const script = scriptOfBlock(
    file,
    { ...first, end: second.end, language },
    text,
    file.text.slice(first.end, second.start),
  );
  const filler = { start: first.end - first.start, end: second.start - first.start };
  return { ...script, inFile: (edit) => script.inFile(keepOutOf(filler, edit, text)) };
}

/** Siblings that cannot be one program, as when both declare the same name, are read one by one. */
function scriptsOfBlocks(file: File, blocks: readonly Block[]): Script[] {
  const [first, second] = blocks.filter(({ kind }) => kind === 'component');
  const joined = first && second && scriptOfSiblings(file, first, second);
  if (!joined || syntaxErrorIn(joined.parse)) return blocks.map((block) => scriptOfBlock(file, block));
  return blocks.flatMap((block) => (block === first ? joined : block === second ? [] : scriptOfBlock(file, block)));
}

function whyUnread(file: File, block: Block): UnreadBlock | undefined {
  const { start, end, language, kind } = block;
  const text = file.text.slice(start, end);
  if (!/^[jt]sx?$/.test(language)) {
    return { text, offset: start, cause: `it is in ${language}, not JavaScript or TypeScript` };
  }
  if (kind === 'component') return undefined;
  const tag = isHtmlPath(file.path) ? findServerTag(text, block) : undefined;
  if (tag !== undefined) {
    return { text, offset: start + tag, cause: `it has a server-side template tag (\`${text.slice(tag, tag + 2)}\`)` };
  }
  // A browser runs the rest of a page in spite of such a block, and it is often in a template language that we do not know.
  const error = syntaxErrorIn(() => parseByPath(text, `script.${language}`));
  if (!error) return undefined;
  const cause = `it has server-side template tags or does not parse (${error.message})`;
  return { text, offset: start + (error.offset ?? 0), cause, isSyntaxError: true };
}

/** The code in a file that transforms can be given. */
export function scriptsOf(path: string, text: string, project = NO_PROJECT): Script[] {
  const file = { path, text, project };
  if (!isMarkupPath(path)) return [scriptOfFile(file)];
  const readable = findBlocks(path, text).filter((block) => !whyUnread(file, block));
  return scriptsOfBlocks(file, readable);
}

/** The code in a markup file that `scriptsOf` leaves out. */
export function unreadBlocksOf(path: string, text: string): UnreadBlock[] {
  if (!isMarkupPath(path)) return [];
  return findBlocks(path, text).flatMap((block) => whyUnread({ path, text, project: NO_PROJECT }, block) ?? []);
}
