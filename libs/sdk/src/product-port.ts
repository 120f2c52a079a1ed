export interface ProductAccount {
  id: string;
  name: string;
  email: string;
  plan: string;
}

/** What Standing asks of the product. Each call is retried until it succeeds, so each must be safe to repeat. */
export interface ProductPort {
  /** Sets a newly verified account up. */
  provision(account: ProductAccount): Promise<void>;
  /** Everything that the product holds about the account, as JSON. */
  export(accountId: string): Promise<unknown>;
  erase(accountId: string): Promise<void>;
}
