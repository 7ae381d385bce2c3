declare function watch(...args: [...keys: string[], cb: () => void]): void;
