function wrap(fn, context, plugin) {
  function own() {}
  own.apply(this, arguments);
  own.apply(context);
  fn.apply(context, [1, 2]);
  fn?.apply(context, arguments);
  handlers.click.apply(null, arguments);
  context.method.apply(context, arguments);
  plugin.apply(context);
}
