import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inMagento, readInstallation } from '../../lib/magento/index.ts';
import { scratch } from '../scratch.ts';
import { sharedMariadb } from './databases.ts';

const tls = scratch();
const mariadb = sharedMariadb(() => {
  const selfSigned = (name: string, subject: string) =>
    execFileSync(
      'openssl',
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -keyout ${name}.key -out ${name}.pem -subj /CN=${name} -addext subjectAltName=${subject}`.split(
        ' ',
      ),
      { cwd: tls, stdio: 'ignore' },
    );
  selfSigned('server', 'IP:127.0.0.1');
  selfSigned('client', 'DNS:client');
  chmodSync(tls, 0o755);
  chmodSync(`${tls}/server.key`, 0o644);
  return [`--ssl-cert=${tls}/server.pem`, `--ssl-key=${tls}/server.key`, `--ssl-ca=${tls}/client.pem`];
});

async function connect(connection: string, environment: Record<string, string> = {}) {
  const root = scratch({
    'app/etc/env.php': `<?php return ['db' => ['connection' => ['default' =>
      ['host' => '127.0.0.1:${mariadb.port}', 'dbname' => 'magento', 'username' => 'root', ${connection}]]]];`,
  });
  return inMagento(await readInstallation(root, environment), async ({ connection: open }) => {
    const [[status]] = (await open.query("SHOW SESSION STATUS LIKE 'Ssl_version'")) as unknown as [[{ Value: string }]];
    const [[session]] = (await open.query(
      'SELECT user, host FROM information_schema.processlist WHERE id = CONNECTION_ID()',
    )) as unknown as [[{ user: string; host: string }]];
    return { user: session.user, isEncrypted: status.Value !== '', bySocket: !session.host.includes(':') };
  });
}

test('TLS is used, and the server verified, as the driver options say', async () => {
  await mariadb.query(
    "CREATE USER certified@'127.0.0.1' REQUIRE X509; GRANT ALL ON magento.* TO certified@'127.0.0.1'",
  );
  const options = (list: string) => `'driver_options' => [${list}]`;
  expect(await connect(options('1014 => false'))).toMatchObject({ isEncrypted: false });
  expect(await connect(options(`1009 => '${tls}/server.pem'`))).toMatchObject({ isEncrypted: true });
  await expect(connect(options(`1009 => '${tls}/client.pem'`))).rejects.toThrow(/cannot be reached.*certificate/);
  expect(await connect(options(`1009 => '${tls}/client.pem', 1014 => false`))).toMatchObject({ isEncrypted: true });
  await expect(connect(options(`1009 => '${tls}/absent.pem'`))).rejects.toThrow('absent.pem');

  const own = `\\PDO::MYSQL_ATTR_SSL_KEY => '${tls}/client.key', PDO::MYSQL_ATTR_SSL_CERT => '${tls}/client.pem', 1009 => '${tls}/server.pem'`;
  expect(await connect(`'username' => 'certified', ${options(own)}`)).toMatchObject({
    user: 'certified',
    isEncrypted: true,
  });
});

test('localhost is the socket, even with a port', async () => {
  const host = `'host' => 'localhost:${mariadb.port}'`;
  expect(await connect(host, { MYSQL_UNIX_PORT: mariadb.socket })).toMatchObject({ bySocket: true });
  expect(await connect(`'host' => '${mariadb.socket}'`)).toMatchObject({ bySocket: true });
  await expect(connect(host, { MYSQL_UNIX_PORT: `${tls}/none.sock` })).rejects.toThrow(
    /no socket .*none\.sock.*MYSQL_UNIX_PORT/,
  );
});

test('a password keeps its spaces, and variables replace what env.php says', async () => {
  await mariadb.query(
    "CREATE USER spaced@'127.0.0.1' IDENTIFIED BY ' a b '; GRANT ALL ON magento.* TO spaced@'127.0.0.1'",
  );
  expect(await connect("'username' => 'spaced', 'password' => ' a b '")).toMatchObject({ user: 'spaced' });
  expect(await connect("'username' => 'spaced', 'password' => '#env(WORD)'", { WORD: ' a b ' })).toMatchObject({
    user: 'spaced',
  });
  const db = {
    connection: {
      default: { host: `127.0.0.1:${mariadb.port}`, dbname: 'magento', username: 'spaced', password: ' a b ' },
    },
  };
  expect(await connect('', { MAGENTO_DC__OVERRIDE: JSON.stringify({ db }) })).toMatchObject({ user: 'spaced' });
  await expect(connect("'username' => 'spaced', 'password' => 'a b'")).rejects.toThrow('Access denied');
});
