/** A time for bare SQL, spelt as Prisma stores it: SQLite compares times as text. */
export function timeParameter(time: Date): string {
  const earliest = Date.UTC(1000, 0);
  const latest = Date.UTC(9999, 0);
  return new Date(Math.min(Math.max(time.getTime(), earliest), latest)).toISOString().replace('Z', '+00:00');
}
