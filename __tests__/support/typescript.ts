/** Loads a package or an absolute path. See environment.js for why it avoids Jest's `require` where it can. */
export const load = globalThis.requireOnce ?? require;

export const ts = load('typescript');

/** The number of syntax errors, and the tree that the compiler reads, without the names of parameters. */
export function outlineOf(text, path = 'a.tsx') {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const outline = (node) => {
    const children = [];
    node.forEachChild(
      (child) => void (ts.isParameter(node) && child === node.name ? 0 : children.push(outline(child))),
    );
    return `${node.kind}${children.length > 0 ? `(${children})` : (node.text ?? '')}`;
  };
  return [file.parseDiagnostics.length, outline(file)];
}
