import path from 'node:path';
import { ts } from './typescript';

// Inside the project, so that imports find its node_modules. Nothing is written there.
const ROOT = path.join(__dirname, 'virtual');
const DEFAULTS = { strict: true, noEmit: true, target: 'es2022', lib: ['es2022'], module: 'preserve', types: [] };
/** The parsed library files of each compiler. They are kept on it, since it may outlive this test file. */
const LIBRARIES = Symbol.for('parsed libraries');

/** Compiles { name: text } in memory, and lists the errors as 'name:line TS1234 message'. One call for many files is quickest. */
export function compile(files, overrides = {}, compiler = ts) {
  const { options } = compiler.convertCompilerOptionsFromJson({ ...DEFAULTS, ...overrides }, ROOT);
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.join(ROOT, name), text]));
  const libraries = (compiler.sys[LIBRARIES] ??= new Map());
  const disk = compiler.createCompilerHost(options);
  const host = {
    ...disk,
    fileExists: (file) => texts.has(file) || disk.fileExists(file),
    directoryExists: (folder) => folder.startsWith(ROOT) || compiler.sys.directoryExists(folder),
    readFile: (file) => texts.get(file) ?? disk.readFile(file),
    getSourceFile(file, version) {
      if (texts.has(file)) return compiler.createSourceFile(file, texts.get(file), version);
      const key = `${file} ${JSON.stringify(version)}`;
      if (!libraries.has(key)) libraries.set(key, disk.getSourceFile(file, version));
      return libraries.get(key);
    },
  };
  const program = compiler.createProgram([...texts.keys()], options, host);
  return [...texts.keys()]
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, code, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `${path.relative(ROOT, file.fileName)}:${line} TS${code} ${compiler.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
}
