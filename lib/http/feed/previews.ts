import type { Shop, Snapshot } from '../../config/index.ts';
import { previewState } from '../../proposals/index.ts';
import { isRefusal } from '../../refusal/index.ts';
import { snapshotFrame } from './frames.ts';
import type { Subscriber } from './subscriber.ts';

/** The streams that read through a proposal. An edit of one has no revision, so each gets a whole snapshot for every change. */
export class Previews {
  readonly #shop: Shop;
  readonly #streams = new Map<Subscriber, { readonly proposal: number; version?: string }>();

  constructor(shop: Shop) {
    this.#shop = shop;
  }

  add(subscriber: Subscriber, proposal: number): void {
    this.#streams.set(subscriber, { proposal });
  }

  delete(subscriber: Subscriber): void {
    this.#streams.delete(subscriber);
  }

  /** A stream whose proposal has closed, or has gone out of its token's sight, is ended; coming back, it is told why. */
  async update(): Promise<void> {
    const frames = new Map<Snapshot, Map<string, Buffer>>();
    for (const [subscriber, stream] of this.#streams) {
      const { viewer } = subscriber;
      try {
        const state = await previewState(this.#shop, viewer.actor, stream.proposal);
        const { snapshot } = state;
        if (snapshot.version === stream.version) continue;
        const byViewer = frames.get(snapshot) ?? new Map<string, Buffer>();
        const frame = byViewer.get(viewer.key) ?? snapshotFrame(state, viewer);
        frames.set(snapshot, byViewer.set(viewer.key, frame));
        stream.version = snapshot.version;
        subscriber.send(frame);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        subscriber.end();
      }
    }
  }
}
