import type { ParserOptions, ParserPlugin } from '@babel/parser';

export type Language = 'javascript' | 'flow' | 'typescript';

/** One way to read a file. */
export interface Dialect {
  language: Language;
  sourceType: 'script' | 'module';
  /** A declaration file. */
  ambient: boolean;
  plugins: ParserPlugin[];
}

type Grammar = Omit<Dialect, 'sourceType'>;

const PROPOSALS: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'deferredImportEvaluation',
  'sourcePhaseImports',
  'exportDefaultFrom',
];
const JAVASCRIPT: Grammar = { language: 'javascript', ambient: false, plugins: ['jsx', ...PROPOSALS] };
const FLOW: Grammar = { language: 'flow', ambient: false, plugins: ['flow', 'jsx', ...PROPOSALS] };
const TS: Grammar = { language: 'typescript', ambient: false, plugins: ['typescript', ...PROPOSALS] };
const TSX: Grammar = { ...TS, plugins: ['typescript', 'jsx', ...PROPOSALS] };
const DTS: Grammar = { ...TS, ambient: true, plugins: [['typescript', { dts: true }], ...PROPOSALS] };

const JAVASCRIPT_PATH = /\.(?:[cm]?js|jsx|es6)$/i;
const TYPESCRIPT_PATH = /\.(?:[cm]?ts|tsx)$/i;
const HTML_PATH = /\.html?$/i;
const MARKUP_PATH = /\.(?:vue|svelte|astro|html?)$/i;

export const isJavaScriptPath = (path: string): boolean => JAVASCRIPT_PATH.test(path);
export const isTypeScriptPath = (path: string): boolean => TYPESCRIPT_PATH.test(path);
export const isHtmlPath = (path: string): boolean => HTML_PATH.test(path);
export const isMarkupPath = (path: string): boolean => MARKUP_PATH.test(path);
export const isSourcePath = (path: string): boolean =>
  isJavaScriptPath(path) || isTypeScriptPath(path) || isMarkupPath(path);

/** `#!/usr/bin/env node`, and likewise `ts-node` and `babel-node`. */
export const hasNodeShebang = (text: string): boolean => /^\uFEFF?#!.*\bnode(?:js)?(?!\S)/.test(text);

/** Node reads these as ES modules under `"type": "module"`. */
export const followsPackageType = (path: string): boolean => /\.jsx?$/i.test(path);

function grammarsOf(path: string, text: string): Grammar[] {
  if (/\.d\.(?:[cm]|[^./\\]+\.)?ts$/i.test(path)) return [DTS];
  if (/\.tsx$/i.test(path)) return [TSX];
  if (isTypeScriptPath(path)) return [TS];
  if (/@flow\b/.test(text.slice(0, 4096))) return [FLOW, JAVASCRIPT];
  return isJavaScriptPath(path) ? [JAVASCRIPT, FLOW] : [JAVASCRIPT, TS, TSX, FLOW, DTS];
}

function sourceTypesOf(path: string, text: string): Dialect['sourceType'][] {
  if (/\.m[jt]s$/i.test(path)) return ['module'];
  // Only a guess at the order, which saves a parse. `export` at the start of a line is rare in a script.
  const likelyModule = isTypeScriptPath(path) || /^(?:import|export)[\s{*]/m.test(text);
  return likelyModule ? ['module', 'script'] : ['script', 'module'];
}

/** The ways to read a file with this path, likeliest first. A path that says nothing gets every language. */
export function dialectsOf(path: string, text: string): Dialect[] {
  const sourceTypes = sourceTypesOf(path, text);
  return grammarsOf(path, text).flatMap((grammar) => sourceTypes.map((sourceType) => ({ ...grammar, sourceType })));
}

export function parserOptionsOf({ sourceType, plugins }: Dialect): ParserOptions {
  return {
    sourceType,
    plugins,
    attachComment: false,
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    allowNewTargetOutsideFunction: true,
    allowUndeclaredExports: true,
  };
}
