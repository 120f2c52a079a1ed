import { randomUUID } from 'node:crypto';
import { ok } from './http';
import type { Standing } from './standing';

export const PASSWORD = 'a long enough password';

/** A fresh admin or viewer, with `PASSWORD`. */
export async function createAdmin(standing: Standing, role: 'admin' | 'viewer' = 'admin') {
  const email = `${role}-${randomUUID().slice(0, 8)}@example.com`;
  const { id } = await ok(standing.admin.post('/admin/api/admins', { email, role, password: PASSWORD }));
  return { id: id as number, email };
}

export const attempt = (standing: Standing, email: string, more: object = {}) =>
  standing.anonymous.post('/admin/api/sign-in', { email, password: PASSWORD, ...more });

/** `client` acts as the backoffice does. `cookieOnly` is what another site could make the browser send. */
export async function signIn(standing: Standing, email: string, more: object = {}) {
  const reply = await attempt(standing, email, more);
  const me = await ok(reply);
  const setCookie = reply.headers.get('set-cookie') as string;
  const headers = { cookie: setCookie.split(';')[0] as string, 'x-csrf-token': me.csrfToken as string };
  const cookieOnly = standing.anonymous.with({ cookie: headers.cookie });
  return { me, setCookie, headers, cookieOnly, client: standing.anonymous.with(headers) };
}

export const auditOf = async (standing: Standing, filter: Record<string, string>): Promise<any[]> =>
  (await ok(standing.admin.get(`/admin/api/audit?${new URLSearchParams(filter)}`))).data;
