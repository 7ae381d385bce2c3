declare function watch(key1: string, cb: () => void): void;
declare function watch(key1: string, key2: string, cb: () => void): void;
