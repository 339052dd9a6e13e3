import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from './program.ts';

// A name that is released stays for good, so none may come or go by accident.
const EXPORTS = {
  scope: `DEFAULT_SCOPE MAX_ID Perm Type describeTypeID describeTypeIDs groupScope haveSameType idOf
    isParentType isTableForm isType isTypeID isValidParent isWebsiteOrStore lowest makeTypeID parsePerm
    parseType parseTypeID permAnd permHas permOf permOr permToJSON permToText permTop permTypes
    requestScopeOf runModeOf segmentOf setRequestScope setRunMode sortTypeIDs storeScope tableForm
    targetAndParents toTypeID typeFromTableForm typeIDFromBytes typeIDToBytes typeIDToPath typeIDToText
    typeName typeOf typeToJSON websiteScope`,
  rules: `cellText conditionHolds isSetFlag parseRows splitList stringifyRows validate`,
  client: `RefusedError connect fromSnapshot`,
  storefront: `UrlBuilder chooseStore requestScopeOf runModeMiddleware runModeOf setRequestScope
    withRunMode`,
  plugin: `definePlugin refuse`,
};

test.each(Object.entries(EXPORTS))('storescope/%s exports just its listed names', async (entry, names) => {
  const built = await import(pathToFileURL(join(PACKAGE_ROOT, 'dist', `${entry}.js`)).href);
  expect(Object.keys(built).sort()).toEqual(names.split(/\s+/).sort());
});
