// The indexed type keeps the callback from deciding the types of the elements.
declare function zip<Ts extends [unknown, ...unknown[]], R>(
    ...args: [
        ...rest: { [K in keyof Ts]: Ts[K][] },
        f: (...values: [Ts][Ts extends unknown ? 0 : never]) => R,
    ]
): R[]

declare module 'exports-everything' {
    function mix<Ts extends [unknown, ...unknown[]]>(
        ...args: Ts
    ): ({ [K in keyof Ts]: (x: Ts[K]) => void }[number] extends (x: infer I) => void ? I : never)
}

declare module 'exports-one-thing' {
    function mix<Ts extends [unknown, ...unknown[]]>(...args: Ts): IntersectionOf<Ts>
    export = mix

    /** `A & B` for `[A, B]`. An element that is a union stays one. */
    type IntersectionOf<Ts extends unknown[]> = {
        [K in keyof Ts]: (x: Ts[K]) => void
    }[number] extends (x: infer I) => void
        ? I
        : never
}
