/** Settings are an admin's text, not markup. */
function escaped(text) {
  return String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function links(label, items) {
  const anchors = items.map(
    (item) => `<a href="${escaped(item.href)}" aria-current="${Boolean(item.isCurrent)}">${escaped(item.label)}</a>`,
  );
  return `<nav aria-label="${label}">${anchors.join('')}</nav>`;
}

export function renderPage({ shopName, headline, notice, pages, stores }) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(shopName)}</title>
<style>
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  body { max-width: 48rem; margin: 0 auto; padding: 1rem; }
  header, nav { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; }
  header { justify-content: space-between; }
  main { padding: 4rem 0; text-align: center; }
  a { color: inherit; }
  [aria-current="true"] { font-weight: 600; text-decoration: none; }
  [role="note"] { padding: 0.5rem; border-radius: 0.5rem; background: light-dark(#e3f1e7, #1d3626); }
</style>
<header><strong>${escaped(shopName)}</strong>${links('Pages', pages)}</header>
<main><h1>${escaped(headline)}</h1>${notice ? `<p role="note">${escaped(notice)}</p>` : ''}</main>
<footer>${links('Store views', stores)}</footer>
</html>`;
}
