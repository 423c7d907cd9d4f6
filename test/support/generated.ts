import * as client from 'waymark/client';
import { moduleText } from '../../src/cli/codegen/module-text.ts';
import { generate } from '../../src/cli/codegen/table-data.ts';
import { tableOf } from '../../src/core/table/table.ts';

/** The `text` that `waymark client` would write for a table, and the `routes` that it exports. It starts no process. */
export function generateFrom(real, only = []) {
  const source = { specifier: './routes.js', exportName: 'routes', only };
  const text = moduleText(generate(tableOf(real), only), source, 'js');
  const imported = /^import (.*) from/m.exec(text)[1];
  const [, expression] = text.split('\nexport const routes = ');
  return { text, routes: new Function(imported, `return ${expression}`)(client) };
}
