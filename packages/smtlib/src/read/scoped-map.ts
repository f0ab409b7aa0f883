/** Names that last until the level they were made on is popped. A level costs nothing until it is used. */
export class ScopedMap<Value> extends Map<string, Value> {
  private readonly trail: { readonly name: string; readonly level: number }[] = [];

  /** Adds a name on a level that is at least as high as all before it, or for good. */
  add(name: string, value: Value, level: number | 'global'): void {
    this.set(name, value);
    if (level !== 'global') this.trail.push({ name, level });
  }

  forgetAbove(level: number): void {
    for (let last = this.trail.at(-1); last && last.level > level; last = this.trail.at(-1)) {
      this.delete(last.name);
      this.trail.pop();
    }
  }
}
