import { Socket } from 'node:net';
import pg from 'pg';

export const CHANNEL = 'storescope';
const RECONNECT_MS = 200;
const BEAT_MS = 1000;
/** Beats are counted, and not time, so that a process that was busy does not take its own delay for the host's. */
const MAX_UNANSWERED_BEATS = 10;

/**
 * One connection that hears of changes, and asks once a second whether the host is there. A host that vanishes closes
 * nothing, and the system would wait for it for a quarter of an hour. A time limit on queries could not tell that from
 * a save that waits behind an import.
 */
export class PostgresqlWatch {
  /** For all other connections, which are then cut when the host falls silent. */
  readonly config: pg.ClientConfig;
  readonly #sockets = new Set<Socket>();
  readonly #listeners: (() => void)[] = [];
  readonly #heartbeat = setInterval(() => this.#beat(), BEAT_MS).unref();
  /** Opened by the first listener or the first beat, so that a short command does without. */
  #connection: pg.Client | undefined;
  #unansweredBeats = 0;
  #isClosing = false;

  constructor(config: pg.ClientConfig) {
    this.config = { ...config, stream: () => this.#newSocket() };
  }

  /** Also called at each beat, for a notification that was lost unnoticed, as behind a pooler in transaction mode. */
  onChange(listener: () => void): void {
    this.#listeners.push(listener);
    this.#connect();
  }

  /** Keeps watch until the other connections have ended, since ending one waits for the host too. */
  async close(others: Promise<unknown>): Promise<void> {
    this.#isClosing = true;
    await Promise.all([others, this.#connection?.end()]).finally(() => clearInterval(this.#heartbeat));
  }

  #newSocket(): Socket {
    const socket = new Socket();
    this.#sockets.add(socket);
    return socket.once('close', () => this.#sockets.delete(socket));
  }

  #announce(): void {
    if (!this.#isClosing) for (const listener of this.#listeners) listener();
  }

  #connect(): void {
    if (this.#connection || this.#isClosing) return;
    const connection = new pg.Client({ ...this.config, connectionTimeoutMillis: 0 });
    this.#connection = connection;
    connection.on('error', () => {}).on('notification', () => this.#announce());
    connection.once('end', () => {
      // A host that refuses or closes a connection is not silent.
      [this.#connection, this.#unansweredBeats] = [undefined, 0];
      setTimeout(() => this.#connect(), RECONNECT_MS).unref();
    });
    connection
      .connect()
      .then(() => connection.query(`LISTEN ${CHANNEL}`))
      .then(
        () => this.#announce(),
        () => connection.end(),
      );
  }

  #beat(): void {
    this.#announce();
    if (this.#unansweredBeats >= MAX_UNANSWERED_BEATS) {
      for (const socket of this.#sockets) socket.destroy();
    } else if (this.#unansweredBeats++ === 0) {
      this.#connect();
      const answered = (): void => {
        this.#unansweredBeats = 0;
      };
      this.#connection?.query('SELECT 1').then(answered, answered);
    }
  }
}
