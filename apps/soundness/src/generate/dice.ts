import { Random } from '@ksmt/terms';

/** Seeded choices. */
export class Dice extends Random {
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** An integer from `least` to `most`. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** As `pick`, but the later items are likelier, which makes terms deep. */
  recent<Item>(items: readonly Item[]): Item {
    return items[Math.max(this.below(items.length), this.below(items.length))];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const keyed = items.map((item) => ({ item, key: this.next() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }

  seed(): number {
    return this.below(2 ** 31);
  }
}
