/** Recursion on the heap, for input that is nested deeper than the stack. A call yields each call that it makes. */
export type Call<Result> = Generator<Call<Result>, Result, Result>;

export function run<Result>(first: Call<Result>): Result {
  const calls = [first];
  for (let step = first.next(); ;) {
    if (step.done) calls.pop();
    else calls.push(step.value);
    if (step.done && calls.length === 0) return step.value;
    const top = calls[calls.length - 1];
    step = step.done ? top.next(step.value) : top.next();
  }
}
