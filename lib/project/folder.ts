import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type * as Jsonc from 'jsonc-parser';

export type JsonObject = Partial<Record<string, unknown>>;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Configuration files may hold anything, so a value of another type counts as absent. */
export const asObject = (value: unknown): JsonObject => (isObject(value) ? value : {});
export const asString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** For a setting that is one string or a list of them. */
export const asStrings = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The text of a file, without a byte-order mark. It is empty if the file cannot be read. */
export function readText(path: string): string {
  try {
    const bytes = isFile(path) ? readFileSync(path) : Buffer.alloc(0);
    // Windows PowerShell writes UTF-16.
    return bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return '';
  }
}

/** Comments and trailing commas are allowed. A malformed file gives the settings that can still be made out. */
export function readJson(path: string): JsonObject {
  const text = readText(path);
  try {
    return asObject(JSON.parse(text || '{}'));
  } catch {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- plain JSON does not need it
    const jsonc: typeof Jsonc = require('jsonc-parser');
    return asObject(jsonc.parse(text));
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A folder that may hold configuration. One listing is cheaper than asking for each of a dozen file names. */
export class Folder {
  readonly path: string;
  readonly names: readonly string[];
  /** Its package.json. */
  readonly manifest: JsonObject | undefined;

  constructor(path: string) {
    this.path = path;
    this.names = namesIn(path);
    this.manifest = this.has('package.json') ? readJson(this.pathOf('package.json')) : undefined;
  }

  has(name: string): boolean {
    return this.names.includes(name);
  }

  pathOf(name: string): string {
    return join(this.path, name);
  }
}
