import { ErrorCodes, NodeTypes, parse, type ElementNode } from '@vue/compiler-dom';
import { FileError } from '../../errors';
import { componentBlock, type Attributes, type Block } from './block';

function attributesOf({ props }: ElementNode): Attributes {
  return Object.fromEntries(
    props.flatMap((prop) => (prop.type === NodeTypes.ATTRIBUTE ? [[prop.name, prop.value?.content]] : [])),
  );
}

export function findBlocks(text: string): Block[] {
  const unclosed = new Set<number | undefined>();
  const { children } = parse(text, {
    parseMode: 'sfc',
    // Vue 2 accepted templates that this parser objects to. Only an open top-level element can hide a script.
    onError: ({ code, loc }) => code === ErrorCodes.X_MISSING_END_TAG && unclosed.add(loc?.start.offset),
  });
  return children.flatMap((node) => {
    if (node.type !== NodeTypes.ELEMENT) return [];
    const { tag, loc, innerLoc } = node;
    if (unclosed.has(loc.start.offset)) throw new FileError(`syntax error: <${tag}> has no end tag`, loc.start.offset);
    if (tag !== 'script' || !innerLoc || node.children.length === 0) return [];
    return componentBlock({ start: innerLoc.start.offset, end: innerLoc.end.offset }, attributesOf(node));
  });
}
