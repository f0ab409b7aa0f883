/** A set of variables that adds, tests and empties in constant time an element, and keeps the order of arrival. */
export class VariableSet {
  private readonly members: number[] = [];
  private present = new Uint8Array(64);
  size = 0;

  at(index: number): number {
    return this.members[index];
  }

  add(variable: number): void {
    if (variable >= this.present.length) this.#grow(variable);
    if (this.present[variable] === 1) return;
    this.present[variable] = 1;
    this.members[this.size++] = variable;
  }

  /** Removes the member at an index, and puts the last one in its place. */
  removeAt(index: number): void {
    this.present[this.members[index]] = 0;
    this.members[index] = this.members[--this.size];
  }

  clear(): void {
    while (this.size > 0) this.present[this.members[--this.size]] = 0;
  }

  #grow(variable: number): void {
    const larger = new Uint8Array(2 * variable);
    larger.set(this.present);
    this.present = larger;
  }
}
