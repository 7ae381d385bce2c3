import { FileError } from '../errors';
import { parseByPath } from './parse';

/** The syntax error that a parse throws, if it throws one. */
export function syntaxErrorIn(parse: () => unknown): FileError | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

export const canParse = (text: string, path: string): boolean => !syntaxErrorIn(() => parseByPath(text, path));
