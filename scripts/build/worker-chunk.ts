/** Whether it is the script that the engine's worker starts with. */
export const isWorkerChunk = ({ facadeModuleId }: { facadeModuleId: string | null }): boolean =>
  facadeModuleId?.endsWith("/app/worker.ts") ?? false;
