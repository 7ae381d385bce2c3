export interface Module {
  /** Registers a controller, after the names of the services that it needs. */
  controller(injectable: () => any): void;
  controller(injectable: [string, () => any]): void;
  controller(injectable: [string, string, () => any]): void;
  controller(injectable: [string, string, string, () => any]): void;
}

export interface Store {
  watch(key1: string, listener: () => void): void;
  watch(key1: string, key2: string, listener: () => void): void;
  watch(key1: string, key2: string, key3: string, listener: () => void): void;
}
