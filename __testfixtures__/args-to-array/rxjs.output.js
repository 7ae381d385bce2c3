import { combineLatest, forkJoin as all, of, asyncScheduler, EMPTY, Subject } from 'rxjs';
import { combineLatest as withLatest, map } from 'rxjs/operators';
import * as R from 'ramda';
import { user$, posts$, load, list, mystery } from './streams';

const clicks = new Subject();
const sum = (a, b) => a + b;

// The last argument is a source.
all([mystery, of(1)]);
all([mystery, clicks, EMPTY]);
all([mystery, load().pipe(map(String))]);
all([mystery, Promise.resolve(1)]);
all([user$, posts$]);
all([[1, 2], clicks]);
all([]);

// The last argument is a selector.
combineLatest([user$, posts$], sum);
combineLatest([user$, posts$], function (user, posts) {});
combineLatest([user$, posts$], mystery.merge.bind(mystery));
combineLatest([clicks], sum);

// It is neither, or unknown.
combineLatest(user$, posts$, asyncScheduler);
combineLatest([user$, posts$], sum, asyncScheduler);
combineLatest(user$, mystery);
combineLatest(user$, posts$, R.pipe(sum, String));
combineLatest(user$, mystery ? posts$ : mystery);
combineLatest(user$, posts$, undefined);

// One argument.
all([clicks]);
all([user$]);
all(mystery);
all([user$, posts$]);
all({ user: user$ });
combineLatest([user$, posts$], mystery);
combineLatest([user$, posts$], user$);
const requests$ = list.map(load);
all(requests$);
export function wait(pending$) {
  return pending$.length > 0 ? all(pending$) : EMPTY;
}

// Spreads.
all([...list.map((id) => of(id))]);
all([...list, user$, clicks]);
all(...list);
all(user$, posts$, ...list);
export const join = (...sources$) => all([...sources$]);

// The operator is another function.
user$.pipe(withLatest(posts$, clicks));
all.apply(null, mystery);
