/** Runs many stories through simulated time. One runs at a time, until it ends or waits, and then the clock jumps. */

export function createAgenda(clock: { now(): Date; pretend(at: Date): void }) {
  const waiting: { at: number; wake(): void }[] = [];
  let yielded = (): void => undefined;

  const sleep = (at: number): Promise<void> =>
    new Promise((wake) => waiting.splice(waiting.findLastIndex((each) => each.at <= at) + 1, 0, { at, wake }));

  return {
    begin(at: number, story: () => Promise<void>): void {
      void sleep(at)
        .then(story)
        .finally(() => yielded());
    },
    /** For the story that is running. */
    until(at: number): Promise<void> {
      const woken = sleep(at);
      yielded();
      return woken;
    },
    async runThrough(end: number): Promise<void> {
      while (waiting[0] && waiting[0].at <= end) {
        const { at, wake } = waiting.shift()!;
        // Stories that were due at one moment find it a little later, since time passes while they work.
        if (at > clock.now().getTime()) clock.pretend(new Date(at));
        await new Promise<void>((resolve) => {
          yielded = resolve;
          wake();
        });
      }
    },
  };
}
