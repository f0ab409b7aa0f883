/** The second bundle, which only a script with differential equations loads. */
export { trajectoryOf } from '@ksmt/flows';
export { plotTrajectory } from '@ksmt/plot';
export { flows } from '@ksmt/smtlib/flows';
