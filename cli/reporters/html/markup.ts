import { printable } from '../../../lib/text/printable';

/** HTML that this package wrote. Any plain string is text, and is escaped on its way in. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return printable(String(content), '\t').replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '');
}

/** A template tag that escapes every value. The template's own line breaks and indentation are dropped. */
export function markup(template: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(template.map((part, index) => part.replace(/\n */g, '') + sourceOf(values[index])).join(''));
}

/** A browser would break `--typecheck` after its dashes. */
const inlineCode = (code: string): Markup =>
  /^--[\w-]+$/.test(code) ? markup`<code class="flag">${code}</code>` : markup`<code>${code}</code>`;

/** Messages quote code between backticks. */
export function prose(text: string): Markup {
  return markup`${text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? inlineCode(part) : part))}`;
}
