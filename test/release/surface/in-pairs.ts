/** Two at a time, since each starts a process that keeps a core busy. Items added meanwhile get their turn. */
export async function inPairs<T>(items: T[], work: (item: T) => Promise<void>) {
  let next = 0;
  const lane = async () => {
    while (next < items.length) await work(items[next++]);
  };
  await Promise.all([lane(), lane()]);
}
