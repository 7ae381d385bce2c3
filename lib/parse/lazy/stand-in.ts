import type { AnyNode } from './from-estree';

const CONTENT = Symbol('content');

interface StandIn {
  [CONTENT]: AnyNode | (() => AnyNode);
}

function deferredField(key: string): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: StandIn): unknown {
      const content = this[CONTENT];
      return (typeof content === 'function' ? (this[CONTENT] = content()) : content)[key];
    },
  };
}

// Shared by all stand-ins. A getter of its own would put each one in V8's old generation, and its whole file with it.
const BLOCK_FIELDS = { body: deferredField('body'), directives: deferredField('directives') };
const OBJECT_FIELDS = { properties: deferredField('properties') };

/** A block or an object literal in the place of an empty one. It takes its children from `fill` when they are first read. */
export function standIn({ type, start, end }: AnyNode, fill: () => AnyNode): AnyNode {
  const fields = type === 'BlockStatement' ? BLOCK_FIELDS : OBJECT_FIELDS;
  return Object.defineProperties({ type, start, end, [CONTENT]: fill }, fields);
}
