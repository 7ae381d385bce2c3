import type { Block } from './block';

/** ERB, EJS, JSP and ASP; PHP; Jinja, Twig and Liquid; Thymeleaf; server-side includes; JSP tag libraries. */
const SERVER_TAG = /<%[^]*?%>|<\?(?:php\b|=)|\{%[^]*?%\}|\[[[(][$#@*]\{|<!--#\w|<c:\w/;

/** `{{ name }}`, but not the `{{` of minified code, as in `if(a){{b();}}`. */
const MUSTACHE = /\{\{[^{};]*\}\}/g;

/** What comes before a mustache that the browser fills in: `template: '{{ a }}'` or `'<p>{{ a }}</p>'`. */
const CLIENT_TEMPLATE = /\btemplate["']?\s*[:=]|["'`]\s*<\/?[a-z]|^\s*<\/?[a-z]/i;

/** How much of a long line is searched for that. */
const LOOK_BACK = 300;

function findMustache(code: string, { language }: Block): number | undefined {
  for (const { index } of code.matchAll(MUSTACHE)) {
    const before = code.slice(Math.max(0, index - LOOK_BACK), index).replace(/^[^]*\n/, '');
    const isJsxAttribute = language === 'jsx' && /\w=$/.test(before);
    if (!isJsxAttribute && !CLIENT_TEMPLATE.test(before)) return index;
  }
  return undefined;
}

/** The offset of a tag that a server replaces before the browser sees the code, so that we cannot know what runs. */
export function findServerTag(code: string, block: Block): number | undefined {
  return SERVER_TAG.exec(code)?.index ?? findMustache(code, block);
}
