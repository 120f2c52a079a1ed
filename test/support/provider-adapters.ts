// Jest cannot load Nest, which is ESM only. The adapters take nothing from the platform but its settings helpers.
jest.mock('@standing/platform', () => jest.requireActual('../../libs/platform/src/config/settings'));

export { PROVIDERS } from '../../libs/billing/src/providers';
