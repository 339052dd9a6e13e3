import { createServer } from 'node:http';
import { connect } from 'storescope/client';
import { requestScopeOf, runModeMiddleware, UrlBuilder } from 'storescope/storefront';
import { renderPage } from './page.js';

const { STORESCOPE_URL = 'http://127.0.0.1:3000', STORESCOPE_TOKEN, PORT = '4000' } = process.env;

const config = await connect({ url: STORESCOPE_URL, token: STORESCOPE_TOKEN });
config.onChange(({ revision, paths }) =>
  console.log(`Revision ${revision}: ${paths.join(', ') || 'no value changed'}`),
);

const journal = { setting: 'storefront/journal/front_name', route: 'journal' };
const runMode = runModeMiddleware(config, { routes: [journal] });

function answer(request, response) {
  const settings = config.at(requestScopeOf(request));
  const urls = new UrlBuilder(config, { request });
  const headlines = new Map([
    ['/', settings.get('storefront/home/headline')],
    ['/journal', 'Journal'],
  ]);
  const headline = headlines.get(request.url.split('?')[0].replace(/(.)\/$/, '$1'));

  const page = renderPage({
    shopName: settings.get('general/store_information/name') || urls.store.name,
    headline: headline ?? 'There is no such page',
    notice: settings.isSetFlag('storefront/home/show_notice') ? settings.get('storefront/home/notice') : null,
    pages: [
      { label: 'Home', href: urls.url() },
      { label: 'Journal', href: urls.frontNameUrl(journal) },
    ],
    stores: config.stores.views
      .filter((view) => view.isActive)
      .map((view) => ({
        label: view.name,
        href: urls.url('', { _scope: view, _scope_to_url: true }),
        isCurrent: view.id === urls.store.id,
      })),
  });
  response.writeHead(headline === undefined ? 404 : 200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
}

const server = createServer((request, response) => {
  runMode(request, response, (error) => {
    if (!error) return answer(request, response);
    console.error(error);
    response.writeHead(500).end('The shop is not set up for this address.');
  });
});
server.listen(Number(PORT), '127.0.0.1', () => {
  console.log(`The storefront is ready at http://127.0.0.1:${server.address().port}`);
});
