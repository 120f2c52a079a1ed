import { createHash } from 'node:crypto';

/** Dice of their own for each name, so that a race in one account's life changes no other's choices. */
export class Dice {
  private rolls = 0;

  constructor(private readonly name: string) {}

  for = (name: string | number) => new Dice(`${this.name} ${name}`);
  roll = () => createHash('sha256').update(`${this.name} ${this.rolls++}`).digest().readUInt32BE() / 2 ** 32;
  chance = (odds: number) => this.roll() < odds;
  between = (least: number, most: number) => least + Math.floor(this.roll() * (most - least + 1));
  pick = <T>(choices: readonly T[]) => choices[this.between(0, choices.length - 1)] as T;
}
