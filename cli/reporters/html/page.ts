import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { groupBy } from '../../../lib/collections';
import { reasonFor } from '../../../runner/reasons';
import type { Report } from '../../../runner/report';
import type { Run } from '../../../runner/run';
import { changesByFile } from '../changes';
import { count, ruleIdOf } from '../wording';
import { cardsOf, LABELS, type Card, type Category } from './cards';
import { Markup, markup, prose } from './markup';
import { SCRIPT } from './script';
import { STYLE } from './style';

/** A browser takes seconds to lay out thousands of diffs, so each group starts with this many and hides the others. */
const CARDS_SHOWN = 5;

/** In the order of the page. */
const SECTIONS: { category: Category; title: string; intro: string }[] = [
  {
    category: 'assumed',
    title: 'Changes to review',
    intro: 'Each of these rewrites rests on one assumption. Check that it holds.',
  },
  { category: 'proven', title: 'Proven changes', intro: 'These keep the behaviour of the code, and need no review.' },
  { category: 'clean-up', title: 'Clean-up', intro: 'These changes follow from the rewrites, or from your flags.' },
  { category: 'left', title: 'To do by hand', intro: 'These sites are left unchanged. Each reason says what to do.' },
  { category: 'fine', title: 'Fine as written', intro: 'These sites are left too, but there is nothing to do.' },
];

const CHARTED: Category[] = ['proven', 'assumed', 'left', 'fine'];

const figure = (number: number): string => number.toLocaleString('en-US');

function chart(byTransform: Map<string, Card[]>): Markup {
  const most = Math.max(...[...byTransform.values()].map((cards) => cards.length));
  const cells = (cards: readonly Card[]): Markup => {
    const groups = groupBy(cards, ({ category }) => category);
    const totals = CHARTED.map((category) => ({ category, total: groups.get(category)?.length ?? 0 }));
    const bars = totals.map(
      ({ category, total }) => total > 0 && markup`<i class="${category}" style="flex-grow:${total}"></i>`,
    );
    const width = ((100 * cards.length) / most).toFixed(1);
    return markup`
      <td class="bar"><div style="width:${width}%">${bars}</div></td>
      ${totals.map(({ total }) => markup`<td${total === 0 && markup` class="zero"`}>${figure(total)}</td>`)}`;
  };
  return markup`
    <table class="chart" aria-label="Sites by transform and outcome">
      <thead><tr>
        <th scope="col">transform</th><td class="bar"></td>
        ${CHARTED.map((category) => markup`<th scope="col" class="${category}"><i></i>${LABELS[category]}</th>`)}
      </tr></thead>
      <tbody>${[...byTransform].sort(([, a], [, b]) => b.length - a.length).map(([id, cards]) => markup`<tr><th scope="row">${id}</th>${cells(cards)}</tr>`)}</tbody>
    </table>`;
}

function headline({ summary }: Report, byCategory: Map<Category, Card[]>, isWritten: boolean): Markup {
  const [proven, assumed, left] = (['proven', 'assumed', 'left'] as const).map((outcome) => {
    const text = `${figure(summary[outcome])} ${outcome}`;
    return byCategory.has(outcome) ? markup`<a href="#${outcome}">${text}</a>` : text;
  });
  const fine = byCategory.get('fine')?.length;
  const files = `${figure(summary.changed)} of ${figure(summary.files)} ${summary.files === 1 ? 'file' : 'files'}`;
  const ofWhichFine = fine ? ` (${figure(fine)} of them fine as written)` : '';
  return markup`${files} ${isWritten ? 'changed' : 'would change'}. Sites: ${proven}, ${assumed}, ${left}${ofWhichFine}.`;
}

function messages({ files, notices = [] }: Report): Markup {
  const list = (failed: boolean, title: (files: string) => string): Markup | false => {
    const own = files.filter(({ status, message }) => message && (status === 'failed') === failed);
    if (own.length === 0) return false;
    return markup`
      <details class="message ${failed && 'failed'}" ${failed && own.length <= CARDS_SHOWN && 'open'}>
        <summary>${title(count(own.length, 'file'))}</summary>
        <ul>${own.map(({ message = '' }) => markup`<li>${prose(message)}</li>`)}</ul>
      </details>`;
  };
  return markup`
    ${notices.map((notice) => markup`<p class="message">${prose(notice)}</p>`)}
    ${list(true, (number) => `${number} failed`)}
    ${list(false, (number) => `Notes on ${number}`)}`;
}

function filters(byCategory: Map<Category, Card[]>, transforms: readonly string[]): Markup {
  const boxes = SECTIONS.filter(({ category }) => byCategory.has(category)).map(
    ({ category }) => markup`
      <label class="${category}"><input type="checkbox" name="outcome" value="${category}" checked>${LABELS[category]}</label>`,
  );
  return markup`
    <form id="filters" role="search" autocomplete="off">
      <fieldset aria-label="Outcomes">${boxes}</fieldset>
      <select name="transform" aria-label="Transform">
        <option value="">All transforms</option>${transforms.map((id) => markup`<option value="${id}">${id}</option>`)}
      </select>
      <input type="search" name="path" aria-label="Path" placeholder="Filter by path" spellcheck="false">
      <button type="button" name="collapse">Collapse all</button>
      <output name="status"></output>
    </form>`;
}

function group(cards: readonly Card[], category: Category): Markup {
  const site = cards[0]?.site;
  const reason = site?.outcome === 'left' && reasonFor(site);
  const articles = cards.map(
    ({ path, body }, index) =>
      markup`<article data-path="${path}" tabindex="-1"${index >= CARDS_SHOWN && ' hidden'}>${body}</article>`,
  );
  return markup`
    <details class="group" data-transform="${site?.transform}" ${category !== 'fine' && 'open'}>
      <summary>
        <h3>${site ? ruleIdOf(site) : 'by file'}</h3><span class="total">${figure(cards.length)}</span>
        ${reason && markup`<span class="advice">${prose(reason.cause)} <b>${prose(reason.advice)}</b></span>`}
      </summary>
      ${articles}
      <button type="button" hidden></button>
    </details>`;
}

function sections(byCategory: Map<Category, Card[]>): Markup[] {
  return SECTIONS.flatMap(({ category, title, intro }) => {
    const groups = [...groupBy(byCategory.get(category) ?? [], ({ site }) => site && ruleIdOf(site)).values()];
    if (groups.length === 0) return [];
    return markup`
      <section id="${category}" class="${category}">
        <h2><i></i>${title}</h2><p>${intro}</p>
        ${groups.sort((a, b) => b.length - a.length).map((cards) => group(cards, category))}
      </section>`;
  });
}

/** One page with all its styles and its script. Its policy lets no other script run, and lets it fetch nothing. */
export function htmlPage(run: Run, isWritten: boolean): string {
  const cards = changesByFile(run).flatMap(cardsOf);
  const byCategory = groupBy(cards, ({ category }) => category);
  const byTransform = groupBy(
    cards.filter(({ site }) => site),
    ({ site }) => site?.transform ?? '',
  );
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  const title = `Migration of ${basename(process.cwd()) || '/'}`;
  const findings = markup`
    ${filters(byCategory, [...byTransform.keys()])}
    <main data-cards-shown="${CARDS_SHOWN}">
      ${sections(byCategory)}
      <p id="nothing" hidden>Nothing matches these filters.</p>
    </main>
    <footer><kbd>j</kbd> next finding <kbd>k</kbd> previous finding <kbd>/</kbd> filter by path</footer>
    <script>${new Markup(SCRIPT)}</script>`;
  const page = markup`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>${title}</title>
        <style>${new Markup(STYLE)}</style>
        <noscript><style>article[hidden] { display: grid !important } #filters, footer { display: none }</style></noscript>
      </head>
      <body>
        <header>
          <p class="tool">variadic-codemods${!isWritten && ' · dry run, nothing was written'}</p>
          <h1>${title}</h1>
          <p class="headline">${headline(run.report, byCategory, isWritten)}</p>
          ${byTransform.size > 0 && chart(byTransform)}
          ${messages(run.report)}
        </header>
        ${cards.length > 0 ? findings : markup`<main><p id="nothing">The transforms found nothing to change.</p></main>`}
      </body>
    </html>`;
  return `${page.source}\n`;
}
