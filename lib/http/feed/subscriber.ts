import type { ServerResponse } from 'node:http';
import { HEARTBEAT } from './frames.ts';
import type { Viewer } from './viewer.ts';

const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;
const MAX_STALLED_BEATS = 8;

/** One open event stream. One that cannot keep up is cut off, and loses nothing by it: it resumes from history. */
export class Subscriber {
  readonly token: string;
  viewer: Viewer;
  readonly #response: ServerResponse;
  readonly #onSlow: () => void;
  /** A snapshot or an import is large in itself, and no sign of a slow reader. */
  #largestWaiting = 0;
  #stalledBeats = 0;

  constructor(response: ServerResponse, token: string, viewer: Viewer, onSlow: () => void) {
    this.token = token;
    this.viewer = viewer;
    this.#response = response;
    this.#onSlow = onSlow;
  }

  get isOpen(): boolean {
    return !this.#response.destroyed && !this.#response.writableEnded;
  }

  send(frame: Buffer): void {
    if (!this.isOpen) return;
    const waiting = this.#response.writableLength;
    if (waiting === 0) [this.#largestWaiting, this.#stalledBeats] = [0, 0];
    if (waiting - this.#largestWaiting > MAX_BACKLOG_BYTES || this.#stalledBeats > MAX_STALLED_BEATS) {
      this.#response.destroy();
      this.#onSlow();
      return;
    }
    this.#largestWaiting = Math.max(this.#largestWaiting, frame.length);
    this.#response.write(frame);
  }

  /** Keeps proxies from closing the connection, and makes the network tell of a peer that has vanished. */
  beat(): void {
    this.#stalledBeats++;
    this.send(HEARTBEAT);
  }

  /** A backlog is not waited for, or a stalled peer could hold a shutdown up. */
  end(): void {
    if (this.#response.writableLength > 0) this.#response.destroy();
    else this.#response.end();
  }
}
