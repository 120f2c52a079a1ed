import { ok, outcome } from '../support/http';
import { type Standing, startStanding } from '../support/standing';

let service: Standing;
beforeAll(async () => {
  service = await startStanding();
});

async function team(fields: object = {}) {
  const id = await service.createAccount(fields);
  await service.settle();
  const member = await service.member(id, 'member');
  const board = await ok(member.post('/example/api/boards', { name: 'Ideas' }));
  const post = await ok(member.post(`/example/api/boards/${board.id}/posts`, { title: 'Offline mode' }));
  return { id, member, board, post, publicApi: `/example/api/public/${id}` };
}

describe("the example's API", () => {
  it('moves a post from the board over the roadmap to the changelog', async () => {
    const { member, post, publicApi } = await team();
    const placesOf = async () => {
      const places = [];
      for (const place of ['board', 'roadmap', 'changelog']) {
        const { data } = await ok(service.anonymous.get(`${publicApi}/${place}`));
        if (data.some(({ id }: any) => id === post.id)) places.push(place);
      }
      return places;
    };
    expect(await placesOf()).toEqual(['board']);
    await ok(member.patch(`/example/api/posts/${post.id}`, { status: 'planned' }));
    expect(await placesOf()).toEqual(['board', 'roadmap']);
    await ok(member.patch(`/example/api/posts/${post.id}`, { status: 'shipped' }));
    expect(await placesOf()).toEqual(['changelog']);
  });

  it('keeps comments with their post', async () => {
    const { member, board, post } = await team();
    await ok(member.post(`/example/api/posts/${post.id}/comments`, { body: 'Yes, please' }));
    const comments = [{ body: 'Yes, please' }];
    expect((await ok(member.get(`/example/api/posts/${post.id}/comments`))).data).toMatchObject(comments);
    expect((await ok(member.get(`/example/api/boards/${board.id}/posts`))).data).toMatchObject([
      { comments },
    ]);
  });

  it('counts one vote for each visitor', async () => {
    const { post, publicApi } = await team();
    const path = `${publicApi}/posts/${post.id}/votes`;
    const first = await service.anonymous.post(path);
    const again = await service.anonymous.with({ cookie: first.headers.getSetCookie()[0] }).post(path);
    const other = await service.anonymous.post(path);
    expect([first, again, other].map(({ body }) => body.votes)).toEqual([1, 1, 2]);
  });

  it("holds the plan's board limit under a race", async () => {
    const { member } = await team();
    const create = () => outcome(member.post('/example/api/boards', { name: 'More' }));
    const outcomes = await Promise.all(Array.from({ length: 12 }, create));
    expect(new Set(outcomes)).toEqual(new Set(['201', '403 board_limit']));
    expect((await ok(member.get('/example/api/boards'))).total).toBe(3);
  });

  it('gives vote insights only to a plan that has them', async () => {
    const [starter, growth] = [await team(), await team({ plan: 'growth' })];
    expect(await outcome(starter.member.get('/example/api/insights'))).toBe('403 feature_not_in_plan');
    await ok(service.anonymous.post(`${growth.publicApi}/posts/${growth.post.id}/votes`));
    const { boards } = await ok(growth.member.get('/example/api/insights'));
    expect(boards).toContainEqual({ id: growth.board.id, name: 'Ideas', posts: 1, votes: 1 });
  });

  it("never lets one account reach another's rows", async () => {
    const [{ board, post }, { member, publicApi }] = [await team(), await team()];
    const outcomes = await Promise.all(
      [
        member.get(`/example/api/boards/${board.id}/posts`),
        member.post(`/example/api/boards/${board.id}/posts`, { title: 'Mine' }),
        member.patch(`/example/api/posts/${post.id}`, { status: 'shipped' }),
        member.get(`/example/api/posts/${post.id}/comments`),
        member.post(`/example/api/posts/${post.id}/comments`, { body: 'Mine' }),
        service.anonymous.post(`${publicApi}/posts/${post.id}/votes`),
      ].map(outcome),
    );
    expect(outcomes).toEqual([
      ...Array(2).fill('404 board_not_found'),
      ...Array(4).fill('404 post_not_found'),
    ]);
  });

  it('refuses bad input and callers who are not signed in', async () => {
    const { member, post } = await team();
    const outcomes = await Promise.all(
      [
        member.post('/example/api/boards', { name: ' ' }),
        member.patch(`/example/api/posts/${post.id}`, { status: 'done' }),
        member.get('/example/api/boards/99999999999999999999/posts'),
        service.anonymous.get('/example/api/boards'),
      ].map(outcome),
    );
    expect(outcomes).toEqual([...Array(3).fill('400 invalid_request'), '401 account_required']);
  });
});

describe("the example's product port", () => {
  it('seeds one demo board when the account is verified', async () => {
    const member = await service.member(await service.createAccount());
    await service.settle();
    const { data } = await ok(member.get('/example/api/boards'));
    expect(data).toMatchObject([{ name: 'Demo board' }]);
    expect((await ok(member.get(`/example/api/boards/${data[0].id}/posts`))).total).toBe(4);
  });
});

describe("the example's sign-in", () => {
  const signUp = (email: string, password = 'a long password') =>
    service.anonymous.post('/example/sign-up', { name: 'Quillwork', email, password, plan: 'starter' });

  it('lets nobody in before verification or with a wrong password, and returns only to its own pages', async () => {
    const email = 'owner@quillwork.example.com';
    const signIn = async (fields: object = {}) => {
      const { status, headers } = await service.anonymous.post('/example/sign-in', {
        email,
        password: 'a long password',
        ...fields,
      });
      return [status, headers.has('set-cookie'), headers.get('location')];
    };
    await ok(signUp(email));
    expect(await signIn()).toEqual([403, false, null]);
    await service.settle();
    const [{ text }] = (await ok(service.admin.get(`/sandbox/mail?to=${email}`))).data;
    await ok(service.anonymous.post('/v1/verifications', { token: text.match(/token=(\S+)/)[1] }));
    expect(await signIn({ password: 'another password' })).toEqual([401, false, null]);
    expect(await signIn({ next: '/example/billing' })).toEqual([303, true, '/example/billing']);
    expect(await signIn({ next: 'https://other.example.com' })).toEqual([303, true, '/example']);
  });

  it('gives an address one account', async () => {
    const email = 'owner@juniper.example.com';
    await Promise.all([ok(signUp(email)), ok(signUp(email))]);
    expect((await signUp(email.toUpperCase(), 'another password')).status).toBe(409);
    expect(await service.sql('SELECT 1 FROM accounts WHERE lower(email) = $1', [email])).toHaveLength(1);
  });

  it('does not let a member token renew itself', async () => {
    const { member } = await team();
    expect(await outcome(member.get('/example/api/token'))).toBe('401 account_required');
    expect((await member.get('/example/billing')).headers.get('location')).toBe(
      '/example/sign-in?next=%2Fexample%2Fbilling',
    );
  });

  it('opens only sample accounts without a password', async () => {
    const { id } = await team();
    const { status, headers } = await service.anonymous.post('/example/sign-in/sample', { accountId: id });
    expect([status, headers.has('set-cookie')]).toEqual([400, false]);
  });

  it('opens no sample account unless it knows that it listens on loopback', async () => {
    // A spelling of 127.0.0.1 that the service does not take for loopback, so the test exposes nothing.
    const exposed = await service.another({ role: 'api', env: { HOST: '127.1' } });
    const form = { accountId: await service.createAccount({ id: 'sample-kite' }) };
    const tryAt = async ({ anonymous }: Standing) => [
      (await ok(anonymous.get('/example/sign-in'))).includes('sample-kite'),
      (await anonymous.post('/example/sign-in/sample', form)).status,
    ];
    expect([await tryAt(service), await tryAt(exposed)]).toEqual([
      [true, 303],
      [false, 404],
    ]);
  });

  it("keeps a member's text as text on the pages", async () => {
    const { id, member, board } = await team({ name: '<i>Kite</i>' });
    await ok(
      member.post(`/example/api/boards/${board.id}/posts`, { title: '"><i>Idea', body: '<i>{{ 1 }}' }),
    );
    for (const page of [
      member.get(`/example/boards/${board.id}`),
      service.anonymous.get(`/example/public/${id}`),
    ]) {
      const html = await ok(page);
      expect(html).toContain('&lt;i&gt;{{ 1 }}');
      expect(html).not.toContain('<i>');
    }
  });
});
