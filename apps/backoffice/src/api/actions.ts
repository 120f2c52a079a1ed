import { accountPath } from './data-provider';
import { send } from './http';
import type { Me, SubscriptionCommand } from './types';

type Done = Promise<unknown>;

/** Every change that the backoffice can ask for. `key` is an idempotency key. */
export const actions = {
  signIn: (attempt: object): Promise<Me> => send('POST', 'sign-in', attempt),
  signOut: (): Done => send('POST', 'me/sign-out'),
  changePassword: (passwords: object): Done => send('PUT', 'me/password', passwords),
  enableTotp: (setup: object): Done => send('POST', 'me/totp/enable', setup),
  disableTotp: (confirmation: object): Done => send('POST', 'me/totp/disable', confirmation),

  extendTrial: (id: string, days: number, reason: string, key: string): Done =>
    send('POST', `${accountPath(id)}/extensions`, { days, reason }, key),
  setComp: (id: string, granted: boolean, reason?: string): Done =>
    send('PUT', `${accountPath(id)}/comp`, { granted, reason }),
  setHold: (id: string, held: boolean, reason: string): Done =>
    send('PUT', `${accountPath(id)}/hold`, { held, reason }),
  verify: (id: string, reason: string | undefined, key: string): Done =>
    send('POST', `${accountPath(id)}/verify`, { reason }, key),
  resendLink: (id: string): Done => send('POST', `${accountPath(id)}/verification`),
  exportAccount: (id: string, key: string): Done => send('POST', `${accountPath(id)}/exports`, {}, key),
  reread: (id: string): Promise<{ changed: boolean }> => send('POST', `${accountPath(id)}/reread`),
  command: (id: string, command: SubscriptionCommand, request: object, key: string): Done =>
    send('POST', `${accountPath(id)}/subscription/${command}`, request, key),

  resolveAlert: (id: number, note?: string): Done => send('POST', `alerts/${id}/resolve`, { note }),
  replay: (resource: string, id: number): Done => send('POST', `${resource}/${id}/replay`),
  replayFailed: (resource: string): Promise<{ replayed: number }> => send('POST', `${resource}/replay`),
  retryMail: (id: number): Done => send('POST', `mail/${id}/retry`),
  releaseDeletions: (reason: string): Done => send('POST', 'deletions/release', { reason }),
  reconcile: (dryRun: boolean): Done => send('POST', 'reconcile', { dryRun }),

  createAdmin: (admin: object, key: string): Done => send('POST', 'admins', admin, key),
  updateAdmin: (id: number, change: object): Done => send('PATCH', `admins/${id}`, change),
  removeAdmin: (id: number): Done => send('DELETE', `admins/${id}`),
  revokeSignIn: (id: number): Done => send('DELETE', `sign-ins/${id}`),
  createKey: (fields: object, key: string): Promise<{ key: string }> => send('POST', 'keys', fields, key),
  revokeKey: (id: number | string): Done => send('DELETE', `keys/${id}`),

  moveClock: (move: { to: string } | { advanceSeconds: number }): Done =>
    send('POST', '/sandbox/clock', move),
};
