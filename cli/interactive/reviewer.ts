import type { Question, Reviewer } from '../../runner/review';
import { coloursFor } from '../colours';
import { describeChange } from './change';
import { Keys } from './keys';

type Answer = Awaited<ReturnType<Reviewer>>[number];

const PROMPT = 'Rewrite it? [y]es, [n]o, [i]gnore for good, [a]ll of this kind, [q]uit, [?] ';

const HELP = `y       rewrite this site
n       leave this site
i       leave this site, and write an ignore comment above it, so that later runs leave it too
a       rewrite this site, and all later ones that rest on the same assumption
q       leave this site and all later ones, and write what you have accepted
Ctrl-C  stop, and write nothing
`;

const ECHOES: Partial<Record<string, string>> = { y: 'yes', n: 'no', i: 'ignore', a: 'all', q: 'quit' };

const kindOf = ({ site }: Question): string => `${site.transform}/${site.reason}`;

/** Asks on the terminal about each `assumed` rewrite. It talks on stderr, so that stdout can still hold a diff. */
export function terminalReviewer(): Reviewer {
  const colours = coloursFor(process.stderr);
  const acceptedKinds = new Set<string>();
  let hasQuit = false;

  async function choice(keys: Keys): Promise<string> {
    process.stderr.write(colours.bold(PROMPT));
    for (;;) {
      const key = await keys.next();
      if (key === '?') process.stderr.write(`\n${HELP}${colours.bold(PROMPT)}`);
      if (ECHOES[key] === undefined) continue;
      process.stderr.write(`${ECHOES[key]}\n`);
      return key;
    }
  }

  async function answer(question: Question, progress: string, keys: Keys): Promise<Answer> {
    if (acceptedKinds.has(kindOf(question))) return 'accept';
    if (hasQuit) return 'decline';
    process.stderr.write(describeChange(question, progress, colours));
    const key = await choice(keys);
    if (key === 'a') acceptedKinds.add(kindOf(question));
    hasQuit = key === 'q';
    return key === 'y' || key === 'a' ? 'accept' : key === 'i' ? 'ignore' : 'decline';
  }

  return async (questions) => {
    const keys = new Keys();
    try {
      const answers: Answer[] = [];
      for (const [index, question] of questions.entries()) {
        answers.push(await answer(question, `(${index + 1}/${questions.length})`, keys));
      }
      return answers;
    } finally {
      keys.close();
      process.stderr.write('\n');
    }
  };
}
