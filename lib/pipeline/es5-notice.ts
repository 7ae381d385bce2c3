const SETTINGS_SHOWN = 3;

/** The notice for rewrites that need ES2015. Each setting is a clause, such as `engines.node is ">=0.10"`. */
export function es5Notice(settings: readonly string[]): string {
  const more = settings.length > SETTINGS_SHOWN ? `, and ${settings.length - SETTINGS_SHOWN} more like these` : '';
  return (
    `This code may have to run as ES5: ${settings.slice(0, SETTINGS_SHOWN).join('; ')}${more}. ` +
    'Spread and rest parameters need ES2015, so raise that setting, or compile the code down before you ship it.'
  );
}
