import { firstIndexWhere } from '../collections';
import type { Span } from '../text/span';
import type { Site } from './job';

/** The test of whether one of the spans holds a range. */
function coverTest(spans: readonly Span[]): (range: Span) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = 0;
  const reaches = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return ({ start, end }) => (reaches[firstIndexWhere(sorted, (span) => span.start > start) - 1] ?? -1) >= end;
}

/** The sites of one file, kept true of its code while transforms run on it. */
export class SiteList {
  private sites: Site[] = [];

  /** In text order. */
  get all(): Site[] {
    return this.sites.toSorted((a, b) => a.offset - b.offset);
  }

  /** Takes the sites of one run of a transform. What it left on an earlier run is out of date, and goes. */
  record(transform: string, sites: readonly Site[]): void {
    const earlier = this.sites.filter((site) => site.transform === transform);
    const wasLeft = new Set(earlier.filter(({ outcome }) => outcome === 'left').map(({ offset }) => offset));
    // On its second run, a transform meets the `applyEach(fns, [a, b], cb)` that it wrote. That is no site to report.
    const isOwnOutput = coverTest(earlier.flatMap(({ extent }) => extent ?? []));
    this.sites = this.sites
      .filter((site) => site.transform !== transform || site.outcome !== 'left')
      .concat(
        sites.filter(
          ({ outcome, offset }) =>
            outcome !== 'left' || wasLeft.has(offset) || !isOwnOutput({ start: offset, end: offset + 1 }),
        ),
      );
  }

  /** Forgets the sites in code that a clean-up has taken out, such as a `__spreadArray` that nothing calls any more. */
  forgetInside(removed: readonly Span[]): void {
    if (removed.length === 0) return;
    const isRemoved = coverTest(removed.filter(({ start, end }) => start < end));
    this.sites = this.sites.filter(({ offset, end, extent }) => !isRemoved(extent ?? { start: offset, end }));
  }
}
