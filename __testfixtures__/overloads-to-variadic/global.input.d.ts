declare function zip<A, R>(a: A[], f: (a: A) => R): R[]
declare function zip<A, B, R>(a: A[], b: B[], f: (a: A, b: B) => R): R[]
declare function zip<A, B, C, R>(a: A[], b: B[], c: C[], f: (a: A, b: B, c: C) => R): R[]

declare module 'exports-everything' {
    function mix<A>(a: A): A
    function mix<A, B>(a: A, b: B): A & B
    function mix<A, B, C>(a: A, b: B, c: C): A & B & C
}

declare module 'exports-one-thing' {
    function mix<A>(a: A): A
    function mix<A, B>(a: A, b: B): A & B
    function mix<A, B, C>(a: A, b: B, c: C): A & B & C
    export = mix
}
