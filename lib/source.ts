import type * as t from '@babel/types';
import { hasModuleSyntax, Scope } from './scope/scope';
import type { Language } from './parse/dialect';
import type { Parsed } from './parse/parse';
import { styleOf, type Style } from './ast/style';
import { Tokens } from './ast/tokens';
import { Tree } from './ast/tree';
import { Lines } from './text/lines';
import { endOf, startOf, type Located } from './text/span';
import { NO_PROJECT, type ProjectFacts } from './project/facts';

const EXCERPT_LENGTH = 40;

/** What is around a script. */
interface Setting {
  project?: ProjectFacts;
  /** The rest of the file, if the script is a block in markup. It may use or assign the script's top-level names. */
  markup?: string;
  /** It is loaded as a module even if it has no import or export. */
  isModule?: boolean;
}

/** One parsed script, with the means to look around in it. Offsets index `text`. */
export class Source {
  /** Empty where the caller gave none. */
  readonly path: string;
  readonly text: string;
  readonly project: ProjectFacts;
  readonly parsed: Parsed;
  readonly program: t.Program;
  readonly language: Language;
  /** Certainly an ES module: it imports or exports, or its path, its package.json or its `<script>` tag says so. */
  readonly isModule: boolean;
  readonly tree: Tree;
  readonly tokens: Tokens;
  readonly scope: Scope;
  private knownLines: Lines | undefined;
  private knownStyle: Style | undefined;

  constructor(
    path: string,
    text: string,
    parsed: Parsed,
    { project = NO_PROJECT, markup = '', isModule }: Setting = {},
  ) {
    this.path = path;
    this.project = project;
    this.text = text;
    this.parsed = parsed;
    this.program = parsed.program;
    this.language = parsed.dialect.language;
    this.isModule = isModule || /\.m[jt]s$/i.test(path) || hasModuleSyntax(parsed.program);
    this.tokens = new Tokens(text, parsed.comments);
    this.tree = new Tree(parsed, text, this.tokens);
    this.scope = new Scope(this.tree, this.isModule, markup);
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  get style(): Style {
    return (this.knownStyle ??= styleOf(this.program, this.text));
  }

  textOf(range: Located): string {
    return this.text.slice(startOf(range), endOf(range));
  }

  /** A short, one-line quotation for a message, in backticks. */
  excerpt(range: Located): string {
    const text = this.textOf(range)
      .slice(0, 10 * EXCERPT_LENGTH)
      .replace(/\s+/g, ' ');
    return `\`${text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH - 3)}...` : text}\``;
  }
}
