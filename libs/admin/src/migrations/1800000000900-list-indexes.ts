import { SqlMigration } from '@standing/platform';

export class ListIndexes1800000000900 extends SqlMigration {
  // None names `facts`: a change of the facts alone would then have to write to every index of the table.
  // accounts_trials stays, though these cover it: to drop it takes a lock that deadlocks with a running service.
  protected readonly sql = `
    CREATE INDEX accounts_trial_end ON accounts (trial_ends_at, number);
    CREATE INDEX accounts_state_trial_end ON accounts (state, trial_ends_at, number);
    CREATE INDEX accounts_past_trial ON accounts (created_at, number) WHERE state <> 'trial_active';
  `;
}
