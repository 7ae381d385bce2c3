import { combineLatest, forkJoin, of } from 'rxjs';
export { forkJoin as all } from 'rxjs';

forkJoin([
  of(1), // first
  of(2), // second
]).subscribe();
combineLatest(
  [of(1), of(2)],
  (a, b) => a + b,
);
forkJoin(/* first */ [(of(1)), (of(2))] /* second */,);
forkJoin([forkJoin([of(1), of(2)]), combineLatest([of(3), of(4)])]);
