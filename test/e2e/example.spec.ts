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
