/** How the stored text maps to a native date or time input. */
export interface ClockFormat {
  readonly type: 'time' | 'date' | 'datetime-local';
  /** Undefined for text that the input cannot show. */
  toInput(stored: string): string | undefined;
  /** Takes a complete value. */
  toStored(shown: string): string;
}

/** An input leaves the seconds out when they are zero. */
function withSeconds(time: string): string {
  return `${time}:00`.slice(0, 8);
}

function isRealMoment(iso: string): boolean {
  // Date rolls 31 February over into March, hence the comparison.
  return !iso.startsWith('0000') && (new Date(`${iso}Z`).toJSON() as string | null)?.slice(0, 19) === iso;
}

export const TIME: ClockFormat = {
  type: 'time',
  toInput(stored) {
    const time = stored.replace(/\b\d\b/g, '0$&').replaceAll(',', ':');
    return /^\d+,\d+,\d+$/.test(stored) && isRealMoment(`2000-01-01T${time}`) ? time : undefined;
  },
  toStored: (shown) => withSeconds(shown).replaceAll(':', ','),
};

export const DATE: ClockFormat = {
  type: 'date',
  toInput: (stored) => (isRealMoment(`${stored}T00:00:00`) ? stored : undefined),
  toStored: (shown) => shown,
};

export const DATE_TIME: ClockFormat = {
  type: 'datetime-local',
  toInput(stored) {
    const moment = `${stored.slice(0, 10)}T${withSeconds(stored.slice(11))}`;
    return /^\S{10} \d\d:\d\d(:\d\d)?$/.test(stored) && isRealMoment(moment) ? moment : undefined;
  },
  toStored: (shown) => `${shown.slice(0, 10)} ${withSeconds(shown.slice(11))}`,
};
