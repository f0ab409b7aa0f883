/** Each call does some more work, and says how many units that was and how much processor time they took. */
export type Workload = () => { readonly units: number; readonly milliseconds: number };

export function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
