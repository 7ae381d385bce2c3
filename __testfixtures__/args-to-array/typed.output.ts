import { combineLatest, forkJoin, BehaviorSubject, type ObservableInput, type SchedulerLike } from 'rxjs';
import type { Observable } from 'rxjs';
import type * as Rx from 'rxjs';

declare function fetchUser(id: number): Observable<string>;
type Merge = (a: string, b: number) => string;

export class Page {
  private readonly page = new BehaviorSubject(1);
  private all: Observable<string>[] = [];

  constructor(
    private name: Observable<string>,
    private store: { count: Rx.Observable<number> },
  ) {}

  get title(): Observable<string> {
    return this.name;
  }

  private merge(a: string, b: number) {
    return a + b;
  }

  run(merge: Merge, on: SchedulerLike, input: ObservableInput<1>, named: Record<string, Observable<1>>, any: any) {
    combineLatest([this.name, this.page]);
    combineLatest([this.page, this.name]);
    combineLatest([this.page, this.title]);
    combineLatest([this.name, this.store.count]);
    combineLatest([this.name, this.page], merge);
    combineLatest([this.name, this.page], this.merge);
    combineLatest(this.name, this.page, on);
    forkJoin([fetchUser(1), fetchUser(2)]);
    forkJoin([...this.all]);
    forkJoin(this.all);
    forkJoin(named);
    forkJoin(input);
    forkJoin([this.name, input]);
    forkJoin([this.name, any as Observable<1>]);
    forkJoin<[string, number]>([this.name, this.page]);
    forkJoin<string, number>(this.name, this.page);
  }
}
