/** Runs one job at a time and keeps only the newest waiting, so results arrive in order and never pile up. */
export function latestOnly<Job>(run: (job: Job) => Promise<void>): (job: Job) => void {
  let waiting: { job: Job } | null = null;
  let isBusy = false;
  const drain = async () => {
    isBusy = true;
    try {
      while (waiting) {
        const { job } = waiting;
        waiting = null;
        await run(job);
      }
    } finally {
      isBusy = false;
    }
  };
  return (job) => {
    waiting = { job };
    if (!isBusy) void drain();
  };
}
