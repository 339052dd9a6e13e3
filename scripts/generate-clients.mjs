// Generates one Prisma client per database from prisma/models.prisma, unless they are current.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const models = readFileSync('prisma/models.prisma', 'utf8');
const { version } = JSON.parse(readFileSync('node_modules/prisma/package.json', 'utf8'));

for (const provider of ['sqlite', 'postgresql']) {
  const folder = `lib/db/generated/${provider}`;
  const stamp = `${folder}/stamp`;
  const schema = `datasource db {
  provider = "${provider}"
}

generator client {
  provider            = "prisma-client"
  output              = "client"
  compilerBuild       = "small"
  importFileExtension = "ts"
}

${models}`;
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === version + schema) continue;

  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/schema.prisma`, schema);
  execFileSync(
    process.execPath,
    ['node_modules/prisma/build/index.js', 'generate', '--schema', `${folder}/schema.prisma`],
    {
      stdio: 'pipe',
      // Generating needs no schema engine; naming any file as one stops its download.
      env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    },
  );
  writeFileSync(stamp, version + schema);
}
