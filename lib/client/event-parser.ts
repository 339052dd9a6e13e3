export interface ServerEvent {
  readonly name: string;
  readonly data: string;
}

/** Reads server-sent events from text that arrives in pieces. An event that is cut off is never given. */
export function createEventParser(): (text: string) => ServerEvent[] {
  let unfinished = '';
  let name = '';
  let data: string[] = [];

  return (text) => {
    const events: ServerEvent[] = [];
    // Only the new text is searched, since a snapshot is one line of many megabytes.
    const lines = text.split('\n');
    lines[0] = `${unfinished}${lines[0]}`;
    unfinished = lines.pop() ?? '';
    for (const line of lines.map((whole) => (whole.endsWith('\r') ? whole.slice(0, -1) : whole))) {
      if (line === '') {
        if (data.length > 0) events.push({ name: name || 'message', data: data.join('\n') });
        [name, data] = ['', []];
      } else if (line.startsWith('data:')) data.push(line.replace(/^data: ?/, ''));
      else if (line.startsWith('event:')) name = line.replace(/^event: ?/, '');
    }
    return events;
  };
}
