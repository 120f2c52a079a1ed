export {
  /** @deprecated Use `SubscriptionSync`. */
  SubscriptionSync as Sync,
} from './subscriptions/subscription-sync';
export {
  /** @deprecated Use `SubscriptionWriter`. */
  SubscriptionWriter as ReadStore,
} from './subscriptions/subscription-writer';
export {
  /** @deprecated Use `SubscriptionCommands`. */
  SubscriptionCommands as Commands,
} from './subscriptions/subscription-commands';
export {
  /** @deprecated Use `ReconciliationRuns`. */
  ReconciliationRuns as Runs,
} from './reconciliation/reconciliation-runs';
export {
  /** @deprecated Use `ProviderOverrides`. */
  ProviderOverrides as StandIns,
} from './providers/provider-overrides';
export {
  /** @deprecated Use `ProviderPausedError`. */
  ProviderPausedError as Paused,
} from './providers/transport/provider-budget';
export {
  /** @deprecated Use `BillingModule`. */
  BillingModule as ReconciliationModule,
} from './billing.module';
