import type * as t from '@babel/types';
import { groupBy } from '../../../lib/collections';
import type { Plan } from '../check/plan';
import { namedBlockOf, parseDoc, printDoc, type Block } from './jsdoc';
import { growsParameters, type Rung } from '../match/ladders';
import { valueNamesOf } from './names';
import { ORDINALS } from '../match/numbering';
import { OPTIONAL, parameterListOf, type Term } from '../match/terms';

interface RungDoc {
  rung: Rung;
  comment: t.Comment;
}

interface Entry extends Block {
  rung: Rung;
}

const NUMBERS = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const COUNT = new RegExp(`\\b(\\d+|${NUMBERS.join('|')})( or more)?(?= [a-z])`, 'gi');
const ORDINAL = new RegExp(`\\b(?:(?:the|an?) )?(?:${ORDINALS}|\\d+(?:st|nd|rd|th))\\b`, 'i');
const PARAMETER_TAGS = new Set(['param', 'arg', 'argument']);
const TYPE_PARAMETER_TAGS = new Set(['template', 'typeParam', 'typeparam']);
/** A comment has one of each at most. */
const SINGLE_TAGS = new Set(['returns', 'return', 'deprecated', 'since', 'category', 'summary']);

const parametersIn = ({ term }: Pick<Rung, 'term'>): Term[] => parameterListOf(term)?.children ?? [];
const wordsOf = (text: string): Set<string> =>
  new Set(
    text
      .toLowerCase()
      .match(/[a-z]{2,}/g)
      ?.map((word) => word.replace(/(?:es|s|e)$/, '')),
  );

/** Whether `text` says little that `known` does not. */
function isCoveredBy(text: string, known: string): boolean {
  const [words, knownWords] = [[...wordsOf(text.replace(COUNT, ''))], wordsOf(known)];
  return words.filter((word) => !knownWords.has(word)).length <= words.length / 4;
}

/** Makes one JSDoc, true of the collapsed signature, from those of the rungs. */
class DocMerger {
  private readonly plan: Plan;
  private readonly tuple: string;
  private readonly entries: Entry[];

  constructor(plan: Plan, tuple: string, entries: Entry[]) {
    this.plan = plan;
    this.tuple = tuple;
    this.entries = entries;
  }

  merge(withOptional: boolean): Block[] {
    const sectionOf = ({ tag }: Block): string =>
      PARAMETER_TAGS.has(tag) ? 'param' : TYPE_PARAMETER_TAGS.has(tag) ? 'template' : tag;
    const sections = [...groupBy(this.entries, sectionOf)].sort(([a], [b]) => Number(b === '') - Number(a === ''));
    return sections.flatMap(([section, entries]): Block[] => {
      if (section === 'param') return this.parameters(entries, withOptional);
      if (section === 'template') return this.typeParameters(entries);
      if (section === '' || SINGLE_TAGS.has(section)) return this.prose(entries, section === '');
      const distinct = [
        ...groupBy(entries, (entry) => this.pointsAtItself(entry) || entry.text.trim()).values(),
      ].flatMap((same) => same.slice(0, 1));
      return sections[0]?.[0] === '' ? distinct.filter((entry) => !this.pointsAtItself(entry)) : distinct;
    });
  }

  /** `@see _.zip` on a later rung of `zip` pointed at the first, which has the description. */
  private pointsAtItself({ tag, text }: Entry): boolean {
    const target = tag === 'see' ? /^@see\s+(?:[\w$]+\.)?([\w$]+)\s*$/.exec(text)?.[1] : undefined;
    return target !== undefined && target === this.plan.ladder.group.name;
  }

  /** The type parameters of a rung's run. */
  private variablesOf(rung: Rung): string[] {
    const { top, variables } = this.plan.ladder;
    const from = top.variables.indexOf(variables[0] ?? '');
    return from === -1 ? [] : rung.variables.slice(from + this.plan.kept, from + rung.count);
  }

  private withTuple({ text, rung }: Entry): string {
    const list = this.variablesOf(rung)
      .map((name) => name.replaceAll('$', '\\$'))
      .join(',\\s*');
    return /[\d,]/.test(list) ? text.replace(new RegExp(`\\[${list}\\]|\\b${list}\\b`, 'g'), () => this.tuple) : text;
  }

  /** The wording that most rungs have, with their count made general, and whatever else another rung has to say. */
  private prose(entries: Entry[], keepsOthers: boolean): Block[] {
    const alike = [...groupBy(entries, (entry) => this.withTuple(entry).replace(COUNT, '').trim()).values()];
    const chosen = alike.reduce((best, each) => (each.length >= best.length ? each : best)).at(-1);
    if (!chosen) return [];
    const { least } = this.plan;
    const general = (count: string, number: string): string => {
      const isDigits = /\d/.test(number);
      if (
        (isDigits ? Number(number) : NUMBERS.indexOf(number.toLowerCase())) !== chosen.rung.count &&
        !count.endsWith('more')
      )
        return count;
      return least === 0 ? 'any number of' : `${isDigits ? least : (NUMBERS[least] ?? least)} or more`;
    };
    const varies = entries.some(({ text }) => text.trim() !== chosen.text.trim());
    let text = varies ? this.withTuple(chosen).replace(COUNT, general) : this.withTuple(chosen);
    for (const [other] of keepsOthers ? alike : []) {
      if (other && !isCoveredBy(this.withTuple(other), text)) text = `${text.trimEnd()}\n\n${this.withTuple(other)}`;
    }
    return [{ tag: chosen.tag, text }];
  }

  /** What is said of one element, said of each: "The second key" gives "Each key", and "at #2" gives "at #n". */
  private ofEach(texts: readonly { text: string; rung: Rung }[]): string {
    const [first] = texts;
    if (!first) return '';
    const variables = new Set(this.variablesOf(first.rung).filter((name) => /\d/.test(name)));
    const general = first.text
      .replace(ORDINAL, (words, offset: number) => (offset === 0 && /^[A-Z]/.test(words) ? 'Each' : 'each'))
      .replace(/[\w$]+/g, (word) => (variables.has(word) ? `${this.tuple}[n]` : word));
    const other = texts.find(({ text }) => text !== first.text)?.text;
    const shared = new Set(other?.match(/\d+/g));
    return other === undefined ? general : general.replace(/\b\d+\b/g, (number) => (shared.has(number) ? number : 'n'));
  }

  private typeParameters(entries: Entry[]): Block[] {
    const named = entries.map((entry) => ({ ...entry, named: namedBlockOf(entry) }));
    const isMerged = ({ rung, named: block }: (typeof named)[number]): boolean =>
      this.variablesOf(rung).includes(block?.name ?? '');
    return [...groupBy(named, (entry) => (isMerged(entry) ? this.tuple : entry.named?.name))].flatMap(
      ([name, same]) => {
        const [first] = same;
        if (!first || !isMerged(first)) return same.slice(0, 1);
        const text = this.ofEach(same.map(({ rung, named: block }) => ({ rung, text: block?.text ?? '' })));
        return [{ tag: first.tag, text: `@${first.tag} ${name} ${text}` }];
      },
    );
  }

  /** The name that a rung's parameter has after the plan. */
  private renamed(rung: Rung, name: string, run: string): string {
    const { ladder, kept } = this.plan;
    const place = parametersIn(rung).findIndex((item) => item.name === name);
    // A JSDoc that is copied to every rung may name parameters that only the longer ones have.
    const longest = ladder.rungs.at(-1);
    if (place === -1 && longest && rung !== longest) return this.renamed(longest, name, run);
    const inRun = growsParameters(ladder) ? place - ladder.head.length : -Infinity;
    if (place !== -1 && inRun >= kept && inRun < rung.count) return run;
    return parametersIn(ladder.top)[inRun >= rung.count ? place + ladder.length - rung.count : place]?.name ?? name;
  }

  private parameters(entries: Entry[], withOptional: boolean): Block[] {
    const { ladder } = this.plan;
    const { run, rest } = valueNamesOf(this.plan, ladder.run);
    const described = entries.map((entry) => {
      const { name: path = '', text = '' } = namedBlockOf(entry) ?? {};
      const [name = '', ...fields] = path.split('.');
      const now = [this.renamed(entry.rung, name, run), ...fields].join('.');
      return {
        now,
        text,
        rung: entry.rung,
        block: { tag: entry.tag, text: now === path ? entry.text : `@${entry.tag} ${now} ${text}` },
      };
    });
    const byName = groupBy(described, ({ now }) => now);
    if (!growsParameters(ladder)) {
      return [...byName.values()].flatMap((same) =>
        this.prose(
          same.map(({ block, rung }) => ({ ...block, rung })),
          false,
        ),
      );
    }
    const tail = ladder.tail.filter(({ label }) => withOptional || label !== OPTIONAL).map(({ name }) => name ?? '');
    const moved = new Set([run, ...ladder.tail.map(({ name }) => name)]);
    const rootOf = (path: string): string => path.split('.')[0] ?? '';
    const fixed = [...byName].filter(([name]) => !moved.has(rootOf(name))).flatMap(([, same]) => same[0]?.block ?? []);
    const ofRun = this.ofEach(byName.get(run) ?? []);
    const tag = entries[0]?.tag ?? 'param';
    if (tail.length === 0) return byName.has(run) ? [...fixed, { tag, text: `@${tag} ${run} ${ofRun}` }] : fixed;

    // The run and the tail are one rest parameter now, which gets all their texts.
    const ofTail = [...byName]
      .filter(([name, same]) => tail.includes(rootOf(name)) && same[0]?.text)
      .map(([name, same], place) => `${place === 0 && !ofRun ? 'Ends with' : 'Then'} \`${name}\`: ${same[0]?.text}`);
    if (fixed.length === byName.size) return fixed;
    return [...fixed, { tag, text: `@${tag} ${rest} ${[ofRun, ...ofTail].filter(Boolean).join('\n')}` }];
  }
}

/** The lines of the one JSDoc, or the comment of a rung where that will do as it is. `docs` are shortest first. */
export function mergeDocs(
  plan: Plan,
  tuple: string,
  docs: readonly RungDoc[],
  withOptional: boolean,
): string[] | t.Comment {
  const parsed = docs.map(({ rung, comment }) => ({
    comment,
    entries: parseDoc(comment.value).map((block) => ({ ...block, rung })),
  }));
  const blocks = new DocMerger(
    plan,
    tuple,
    parsed.flatMap(({ entries }) => entries),
  ).merge(withOptional);
  const textOf = (list: readonly Block[]): string =>
    list
      .map(({ text }) => text.trim())
      .sort()
      .join('\n');
  const merged = textOf(blocks);
  const same = parsed.find(({ entries }) => textOf(entries) === merged);
  return (
    same?.comment ??
    printDoc(
      blocks,
      docs.every(({ comment }) => !comment.value.includes('\n')),
    )
  );
}
