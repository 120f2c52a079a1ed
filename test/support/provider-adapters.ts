import { timedSend } from '../../libs/billing/src/providers/transport/timed-send';

// Jest cannot load Nest, which is ESM only. The adapters take nothing from the platform but its settings helpers.
jest.mock('@standing/platform', () => ({
  ...jest.requireActual('../../libs/platform/src/config/settings'),
  SECOND: 1000,
}));

export { PROVIDERS } from '../../libs/billing/src/providers';

export const send = timedSend('The provider', {});
