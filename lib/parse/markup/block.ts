import type { Span } from '../../text/span';

/** The content of a `<script>` element, or Astro's front matter. */
export interface Block extends Span {
  /** `js`, `jsx`, `ts` or `tsx`, or the name of a language that we cannot read, such as `coffee`. */
  language: string;
  /** A `component` block is a module that the markup can see into. A `classic` one is a script in the global scope. */
  kind: 'component' | 'module' | 'classic';
}

export type Attributes = Partial<Record<string, string>>;

const LANGUAGE_BY_TYPE: [RegExp, string][] = [
  [/^(?:module|(?:text|application)\/(?:x-)?(?:javascript[\d.]*|ecmascript(?:-6)?|jscript))?$/, 'js'],
  [/^text\/(?:babel|jsx)$/, 'jsx'],
  [/^(?:\w+\/(?:x-)?)?(?:typescript|ts)$/, 'ts'],
  [/^text\/coffeescript$/, 'coffee'],
];

/** Nothing for a block that holds data or a template, such as `type="application/json"`. */
function languageOfType(type = ''): string | undefined {
  const bare = type.toLowerCase().replace(/;.*/, '').trim();
  return LANGUAGE_BY_TYPE.find(([pattern]) => pattern.test(bare))?.[1];
}

/** A script that a browser runs as it stands. */
export function pageBlock(span: Span, { type }: Attributes): Block[] {
  const language = languageOfType(type);
  return language ? [{ ...span, language, kind: type?.trim().toLowerCase() === 'module' ? 'module' : 'classic' }] : [];
}

/** A script at the top level of a Vue or Svelte file, where `lang` names the language. */
export function componentBlock(span: Span, { lang, type }: Attributes): Block[] {
  const named = lang?.toLowerCase().replace(/^typescript$/, 'ts');
  const language = named?.replace(/^(?:javascript|babel|es6)$/, 'js') || languageOfType(type);
  return language ? [{ ...span, language, kind: 'component' }] : [];
}
