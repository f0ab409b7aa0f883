/** Builds the libraries and the command, unless they are up to date. */
import { build } from './workspace.js';

build();
