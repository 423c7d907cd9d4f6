import { expect, test } from 'vitest';
import { debugRoutes } from 'waymark/debug';
import { echoApp } from '../../support/app.ts';

test('the inspector names the route that is more specific in a mixed segment, even if a third wins', async () => {
  const table = { third: '/v:version', named: 'GET /:id.:format', any: '/:id.json' };
  const send = echoApp(table, { use: [debugRoutes({ allow: () => true })] });
  const { match, lost } = await (await send('/__routes?match=/v1.json')).json();
  expect(match.name).toBe('third');
  expect(lost.map(({ name, detail }) => [name, detail])).toEqual([
    ['named', '"any" is as specific at every character, and more so at some'],
    ['any', '"third" ties with it, and is declared first'],
  ]);
});
