// `npm run migration -- NAME` writes the SQL, for both databases, that takes the migrated models to the current ones.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as glue from '@prisma/schema-engine-wasm/schema_engine_bg';

const MODELS = 'prisma/models.prisma';
const MIGRATED = 'prisma/migrated.prisma';

async function startEngine() {
  const bytes = readFileSync('node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm');
  const { instance } = await WebAssembly.instantiate(bytes, { './schema_engine_bg.js': glue });
  glue.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

/** The engine asks for a connection, but a diff of two model files never uses it. */
function noDatabase(provider) {
  const adapter = {
    provider: provider === 'postgresql' ? 'postgres' : provider,
    adapterName: 'none',
    connect: async () => adapter,
    connectToShadowDb: async () => adapter,
    queryRaw: async () => ({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: async () => 0,
    executeScript() {},
    startTransaction() {},
    dispose() {},
  };
  return bindMigrationAwareSqlAdapterFactory(adapter);
}

async function sqlBetween(provider, from, to) {
  const schema = (file) => `datasource db {\n  provider = "${provider}"\n}\n${readFileSync(file, 'utf8')}`;
  const side = (file) => ({ tag: 'schemaDatamodel', files: [{ path: file, content: schema(file) }] });
  const engine = await glue.SchemaEngine.new({ datamodels: [[to, schema(to)]] }, () => {}, noDatabase(provider));
  const filters = { externalTables: [], externalEnums: [] };
  const { stdout } = await engine.diff({ from: side(from), to: side(to), script: true, exitCode: null, filters });
  return stdout.includes('empty migration') ? null : stdout;
}

const [name] = process.argv.slice(2);
if (!/^[a-z][a-z0-9_]*$/.test(name ?? '')) {
  console.error('Usage: npm run migration -- NAME, in lower case with underscores.');
  process.exit(2);
}

await startEngine();
for (const provider of ['sqlite', 'postgresql']) {
  const folder = `prisma/migrations/${provider}`;
  const sql = await sqlBetween(provider, MIGRATED, MODELS);
  const number = String(readdirSync(folder).length + 1).padStart(4, '0');
  const file = `${folder}/${number}_${name}.sql`;
  if (sql) writeFileSync(file, sql);
  console.log(sql ? `Wrote ${file}` : `No change for ${provider}`);
}
copyFileSync(MODELS, MIGRATED);
