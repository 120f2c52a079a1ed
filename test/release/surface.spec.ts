import { pinned, RELEASES } from './releases';
import { SURFACES } from './surface/surfaces';
import { missing } from './surface/facts';
import { newDemands } from './surface/openapi';

describe.each(RELEASES)('%s', (release) => {
  it.each(Object.keys(SURFACES))('keeps its %s', async (name) => {
    const released = pinned(release, `surface/${name}.json`);
    expect(released).not.toEqual({});
    expect(missing(released, await SURFACES[name]())).toEqual([]);
  });

  it('has no request that needs more than it did', async () => {
    expect(newDemands(pinned(release, 'surface/openapi.json'), await SURFACES.openapi())).toEqual([]);
  });
});
