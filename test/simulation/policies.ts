import type { Dice } from './dice';

const archive = {
  trialDays: 21,
  graceDays: 7,
  pastDueDays: 30,
  deleteAfterDays: null as number | null,
  maxExtensions: 3,
  cancelKeepsPaidTime: false,
  pauseKeepsAccess: false,
};
export type Policy = typeof archive;

const PRESETS: Record<string, Policy> = {
  archive,
  delete: { ...archive, graceDays: 0, deleteAfterDays: 30 },
  strict: { ...archive, graceDays: 0, pastDueDays: 0, cancelKeepsPaidTime: true },
};

export const POLICIES = [...Object.keys(PRESETS), 'random-1', 'random-2', 'random-3'];

/** The service is given only a preset's name, so its values are checked too. */
export function policyOf(name: string, dice: Dice): { policy: Policy; config: object } {
  const preset = PRESETS[name];
  if (preset) return { policy: preset, config: { preset: name } };
  const policy = {
    trialDays: dice.between(8, 45),
    graceDays: dice.pick([0, 3, 14, 40]),
    pastDueDays: dice.pick([0, 2, 8, 20, 45]),
    deleteAfterDays: dice.pick([null, 10, 45, 90]),
    maxExtensions: dice.between(0, 4),
    cancelKeepsPaidTime: dice.chance(0.5),
    pauseKeepsAccess: dice.chance(0.5),
  };
  return { policy, config: policy };
}
