/** A generic type alias that new signatures use. */
export interface Definition {
  /** The name that it has, if that is free. */
  name: string;
  doc: string;
  parameters: string;
  /** The type, or for a conditional type `[test, result, test, result, ..., otherwise]`. It may name itself. */
  body(name: string): string[];
}

export const inlineNoInference = (type: string): string => `[${type}][${type} extends unknown ? 0 : never]`;

const intersectionOf = (tuple: string, key: string, element: string): string[] => [
  `{ [${key} in keyof ${tuple}]: (x: ${element}) => void }[number] extends (x: infer I) => void`,
  'I',
  'never',
];

/** The parts of a definition's body, on one line. */
export const joinBody = (parts: readonly string[]): string =>
  parts.reduce((text, part, place) => `${text} ${place % 2 === 1 ? '?' : ':'} ${part}`);

export const inlineIntersectionOf = (tuple: string, key: string, element: string): string =>
  joinBody(intersectionOf(tuple, key, element));

export const HELPERS = {
  NoInference: {
    doc: 'The same type, but nothing is inferred from it. Unlike `NoInfer`, it lets a callback take fewer parameters.',
    parameters: 'T',
    body: () => [inlineNoInference('T')],
  },
  IntersectionOf: {
    doc: '`A & B` for `[A, B]`. An element that is a union stays one.',
    parameters: 'Ts extends unknown[]',
    body: () => intersectionOf('Ts', 'K', 'Ts[K]'),
  },
  ReverseIntersectionOf: {
    doc: '`B & A` for `[A, B]`. The order decides between overloaded methods.',
    parameters: 'Ts extends unknown[]',
    body: (name) => ['Ts extends [infer First, ...infer Rest]', `${name}<Rest> & First`, 'unknown'],
  },
  ValueAt: {
    doc: '`T[A][B]` for the keys `[A, B]`, and `unknown` if there is no such key.',
    parameters: 'T, Keys',
    body: (name) => [
      'Keys extends []',
      'T',
      'T extends null | undefined',
      'undefined',
      'Keys extends [infer First, ...infer Rest]',
      `First extends keyof T ? ${name}<T[First], Rest> : unknown`,
      'unknown',
    ],
  },
} satisfies Record<string, Omit<Definition, 'name'>>;

export type HelperId = keyof typeof HELPERS;
