type Fn = () => void;

declare function tuple<A>(a: A[]): [A];
declare function tuple<A, B>(a: A[], b: B[]): [A, B];
declare function tuple<A, B, C>(a: A[], b: B[], c: C[]): [A, B, C];
tuple<number, string>([], []);

function note(s1: string, cb: Fn): void;
function note(s1: string, s2: string, cb: Fn): void;
function note(s1: string, s2: string, s3: string, cb: Fn): void;
function note(a: string, b: any, c?: any, d?: any): void {}

interface Watcher {
  watch(k1: string, cb: Fn): void;
  watch(k1: string, k2: string, cb: Fn): void;
  watch(k1: string, k2: string, k3: string, cb: Fn): void;
}
class Poller implements Watcher {
  watch(a: string, b: any, ...rest: any[]): void {}
}

type Task = [string, Fn] | [string, string, Fn] | [string, string, string, Fn];
function start(task: Task) {
  if (task.length === 2) task[1]();
}
