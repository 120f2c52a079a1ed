export const DAY = 86_400_000;

export interface Policy {
  trialDays: number;
  graceDays: number;
  pastDueDays: number;
  deleteAfterDays: number | null;
  maxExtensions: number;
  reminderDays: number[];
  cancelKeepsPaidTime: boolean;
  pauseKeepsAccess: boolean;
}

const archive: Policy = {
  trialDays: 21,
  graceDays: 7,
  pastDueDays: 30,
  deleteAfterDays: null,
  maxExtensions: 3,
  reminderDays: [7, 3, 1],
  cancelKeepsPaidTime: false,
  pauseKeepsAccess: false,
};

export const PRESETS = {
  archive,
  delete: { ...archive, graceDays: 0, deleteAfterDays: 30 },
  strict: { ...archive, graceDays: 0, pastDueDays: 0, cancelKeepsPaidTime: true },
} satisfies Record<string, Policy>;

export interface Plan {
  key: string;
  features: string[];
  limits: Record<string, number>;
}

/** Everything but an account's own facts that a decision depends on. */
export interface Rules {
  policy: Policy;
  /** The first is the default. Of several subscriptions, the later plan wins. */
  plans: [Plan, ...Plan[]];
  compPlan: string;
}
