export const TUNE: Record<string, number> = { lp: 1, degree: -1, quad: 0.1, lin: 0.01, again: 0.9, hc4: 1, boxes: 0 };
