import type { Outcome } from '../../../lib/findings';
import { reasonFor } from '../../../runner/reasons';
import { sitesSharingEdits, type FileChanges, type SiteInFile } from '../changes';
import { CLEAN_UP, count, explanationOf, isFineAsWritten, ruleIdOf } from '../wording';
import { changeExcerpt, siteExcerpt, type Row } from '../excerpt';
import { markup, prose, type Markup } from './markup';
import type { Segment } from '../words';

/** The page tells `left` sites that need work from those that are fine, and has a place for edits of no site. */
export type Category = Outcome | 'fine' | 'clean-up';

/** One finding beside its code. */
export interface Card {
  category: Category;
  /** The first finding of a group gives the group its heading. A clean-up has none. */
  site?: SiteInFile;
  path: string;
  body: Markup;
}

/** The rest of a longer diff is behind a disclosure. */
const ROWS_SHOWN = 30;
const NEIGHBOURS_NAMED = 3;

export const LABELS: Record<Category, string> = {
  assumed: 'assumed',
  proven: 'proven',
  'clean-up': 'clean-up',
  left: 'left to do',
  fine: 'left, but fine',
};

function segmentMarkup({ text, isMarked }: Segment, kind: Row['kind'], isFirst: boolean): Markup {
  if (!isMarked) return markup`${text}`;
  const tag = kind === 'removed' ? 'del' : kind === 'added' ? 'ins' : 'mark';
  const word = isFirst ? text.trimStart() : text;
  return markup`${text.slice(0, text.length - word.length)}${word && markup`<${tag}>${word}</${tag}>`}`;
}

function rowMarkup({ kind, line, segments }: Row): Markup {
  const code = segments.map((segment, index) => segmentMarkup(segment, kind, index === 0));
  return markup`<div class="${kind}" data-line="${line}"><code>${code}</code></div>`;
}

function excerptMarkup(rows: readonly Row[]): Markup {
  const shown = rows.length > ROWS_SHOWN + 5 ? ROWS_SHOWN : rows.length;
  const rest = rows.slice(shown).map(rowMarkup);
  return markup`
    <div class="code">
      ${rows.slice(0, shown).map(rowMarkup)}
      ${rest.length > 0 && markup`<details><summary>${count(rest.length, 'more line')}</summary>${rest}</details>`}
    </div>`;
}

function noteMarkup(category: Category, path: string, position: string, paragraphs: (Markup | false)[]): Markup {
  const nameStart = path.lastIndexOf('/') + 1;
  return markup`
    <div class="note">
      <h4>${path.slice(0, nameStart)}<wbr><b>${path.slice(nameStart)}</b>${position}</h4>
      <span class="badge">${LABELS[category]}</span>
      ${paragraphs.map((paragraph) => paragraph && markup`<p>${paragraph}</p>`)}
    </div>`;
}

/** The advice is the same for a whole group, and stands once, in its heading. */
function causeOf(site: SiteInFile): string {
  if (site.outcome !== 'left') return explanationOf(site) || 'It needs no review.';
  const advice = reasonFor(site)?.advice;
  return advice && site.message.endsWith(advice) ? site.message.slice(0, -advice.length).trim() : site.message;
}

/** In `f(...args)`, the rest parameter may be `proven` and the spread `assumed`. The reader must see both. */
function neighboursNote(others: readonly SiteInFile[]): Markup | false {
  if (others.length === 0) return false;
  const named = others
    .toSorted((a, b) => Number(b.outcome === 'assumed') - Number(a.outcome === 'assumed'))
    .slice(0, NEIGHBOURS_NAMED)
    .map((other) => `${ruleIdOf(other)} (${other.outcome}, line ${other.line})`);
  const more = others.length > named.length ? ` and ${others.length - named.length} more` : '';
  return markup`<small>This diff includes edits of ${named.join(', ')}${more}.</small>`;
}

export function cardsOf(file: FileChanges): Card[] {
  const { path, sites, cleanUp } = file;
  const cards = sites.map((site): Card => {
    const category = isFineAsWritten(site) ? 'fine' : site.outcome;
    const rows =
      site.edits.length > 0
        ? changeExcerpt(file, site.edits)
        : siteExcerpt(file, { start: site.offset, end: site.end });
    const paragraphs = [prose(causeOf(site)), neighboursNote(sitesSharingEdits(file, site))];
    const note = noteMarkup(category, path, `:${site.line}:${site.column}`, paragraphs);
    return { category, site, path, body: markup`${note}${excerptMarkup(rows)}` };
  });
  if (cleanUp.length === 0) return cards;
  const note = noteMarkup('clean-up', path, '', [
    prose(file.text ? CLEAN_UP : 'A new file, which rewritten code imports.'),
  ]);
  return [
    ...cards,
    { category: 'clean-up', path, body: markup`${note}${excerptMarkup(changeExcerpt(file, cleanUp))}` },
  ];
}
