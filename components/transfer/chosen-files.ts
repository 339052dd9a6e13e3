export interface ChosenFile {
  readonly id: number;
  readonly file: File;
}

/** A shop's own files in the order in which Magento lays them over each other. Any other file is an edit of those. */
const LAYERS = [/\.(sql|dump)(\.gz)?$|^[^.]*\.gz$/i, /(^|[._-])config([._-].*)?\.php$/i, /\.php$|^local\.xml$/i, /./];

const layerOf = ({ name }: File): number => LAYERS.findIndex((pattern) => pattern.test(name));

/** A browser holds on to a file as it was when chosen, and cannot read it once it has been saved again or moved. */
export function isStale(file: File): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => false,
      () => true,
    );
}

/** Each new file goes behind those of its layer, or takes the place of its own older state. Two folders may use one name. */
export async function withFiles(before: readonly ChosenFile[], added: readonly File[]): Promise<ChosenFile[]> {
  const stale = await Promise.all(before.map(async (each) => ((await isStale(each.file)) ? each : undefined)));
  const list = [...before];
  let id = Math.max(0, ...before.map((each) => each.id));
  for (const file of added) {
    const chosen = { id: ++id, file };
    const twin = list.findIndex((each) => each.file.name === file.name && stale.includes(each));
    if (twin >= 0) list[twin] = chosen;
    else list.splice(list.findLastIndex((each) => layerOf(each.file) <= layerOf(file)) + 1, 0, chosen);
  }
  return list;
}
