import { afterAll } from 'vitest';

// test/shop.ts leaves this behind when it is loaded; importing it here would slow the tests that need no shop.
afterAll(() => (globalThis as { closeTestShops?: () => Promise<void> }).closeTestShops?.());
