declare function of<A>(a: A): Set<A>;
declare function of<A, B>(a: A, b: B): Set<A | B>;
declare function of<A, B, C>(a: A, b: B, c: C): Set<A | B | C>;

declare function select<A, S>(a: (state: S) => A): [A];
declare function select<A, B, S>(a: (state: S) => A, b: (state: S) => B): [A, B];
declare function select<A, B, C, S>(a: (state: S) => A, b: (state: S) => B, c: (state: S) => C): [A, B, C];

declare function get<O, A extends keyof O>(o: O, a: A): O[A];
declare function get<O, A extends keyof O, B extends keyof O[A]>(o: O, a: A, b: B): O[A][B];
declare function get<O, A extends keyof O, B extends keyof O[A], C extends keyof O[A][B]>(o: O, a: A, b: B, c: C): O[A][B][C];

declare function glue(a: string): void;
declare function glue(a: string, b: string): void;
declare function glue(a: string, b: string, c: string): void;
['x', 'y'].map(glue);

declare function once<A>(f: (a: A) => void): [A];
declare function once<A, B>(f: (a: A, b: B) => void): [A, B];
declare function once<A, B, C>(f: (a: A, b: B, c: C) => void): [A, B, C];

declare function all<A>(a: A | PromiseLike<A>): Promise<[A]>;
declare function all<A, B>(a: A | PromiseLike<A>, b: B | PromiseLike<B>): Promise<[A, B]>;
declare function all<A, B, C>(a: A | PromiseLike<A>, b: B | PromiseLike<B>, c: C | PromiseLike<C>): Promise<[A, B, C]>;

export {};
