import { config, Widget, Known } from './elsewhere';

interface Box<T> { value: T }
declare const known: Known;

type Draw = (Widget) => void;
type Use = (Known) => void;
type Click = (MouseEvent, HTMLElement) => void;

type Names = (a, b) => void;
type Load = (config) => void;
const parse = (string, number) => string + number;

type Repeat = (str, number) => string;
type Missing = (Gadget) => void;
type Open = (Box) => void;
type Wait = (Promise) => void;
type Guard = (object) => object is Date;
type All = (...Widget) => void;

/** @param string The text to trim. */
declare function trim(string): string;
