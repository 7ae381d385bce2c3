function wrap(fn, context, plugin) {
  function own() {}
  own.call(this, ...arguments);
  own.call(context);
  fn.call(context, 1, 2);
  fn?.call(context, ...arguments);
  handlers.click.call(null, ...arguments);
  context.method(...arguments);
  plugin.apply(context);
}
