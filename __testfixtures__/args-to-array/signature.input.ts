import { watch, tags, Queue } from 'my-lib';
import * as lib from 'my-lib';
import watchOnly from 'my-lib/watch';
import log from 'my-log';

declare const scope: object, key: any, keys: string[], rest: any;
function done() {}

watch(scope, 'a', 'b', done);
watch(scope, key, key, key);
watch(scope, 'a', done);
watch(scope, { deep: true }, done);
watch(scope, done);
watch(scope, ...keys, done);
watch(scope, ...rest, done);
watch<string>(scope, 'a', 'b', done);
lib.watch?.(scope, 'a', 'b', done);
watchOnly(scope, 'a', 'b', done);

watch(scope, ['a', 'b'], done);
watch(scope, keys, done);
watch(scope, key, done);
watch(scope);
watch(scope, 'a', 'b');
watch(...rest);
watch(scope, 'a', ...rest);

tags.add('a', 'b');
tags.add('a', 'b', done);
tags.add(done);
tags.add('a', key);
new Queue(1, 2);
new Queue;
log('info', 1, 2);
log('info');
log.flush(1, 2);
