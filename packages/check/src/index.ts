export { LIMITS } from './refusal.js';
