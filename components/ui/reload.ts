'use client';

import { useEffect } from 'react';

/** Asks the server for this address again, past all that the router has kept. */
export function Reload(): null {
  useEffect(() => location.reload(), []);
  return null;
}
