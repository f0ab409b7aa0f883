export { Real, type RealLike } from './reals/real.js';
export { DomainError, ExactRealError, OverflowError, PrecisionLimitError } from './errors.js';

export { Dyadic, type DyadicLike, type Rounding, type IntegerLike } from './numbers/dyadic.js';
export { Enclosure } from './enclosures/enclosure.js';
export { Arithmetic, type EnclosureLike, type Limits } from './enclosures/arithmetic.js';
export { refine } from './machines/refine.js';

export { approx, toXiName } from './machines/names.js';
export { type Machine, type Oracle, type Run, composeMachines, runMachine } from './machines/machine.js';
export { machineFromReals } from './reals/to-machine.js';
export { type IntervalExtension, machineFromEnclosures } from './machines/from-enclosures.js';
export { encloseMachine } from './machines/to-enclosures.js';
export { type Modulus, localModulus, uniformModulus } from './machines/moduli.js';
