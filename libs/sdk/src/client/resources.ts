import type { AccountChange, NewAccount } from '../api.gen';

export type * from '../api.gen';

export interface List<Item> {
  data: Item[];
  total: number;
}

export type AccountFields = Pick<NewAccount, keyof AccountChange>;
