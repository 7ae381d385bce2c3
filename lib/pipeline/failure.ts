import { FileError, isStackOverflow, messageOf } from '../errors';
import { TOO_DEEP } from '../limits';
import { Lines } from '../text/lines';

/** `path:line:column: cause`, with as much of the place as is known. */
export function describeFailure(error: unknown, path: string, text: string): string {
  const offset = error instanceof FileError ? error.offset : undefined;
  const position = offset === undefined ? undefined : new Lines(text).positionAt(offset);
  const place = [path, position?.line, position?.column].filter(Boolean).join(':');
  return `${place}${place && ': '}${isStackOverflow(error) ? TOO_DEEP : messageOf(error)}`;
}
