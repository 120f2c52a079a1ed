import type { BannerSetup } from '@standing/portal/browser';

/** The server wraps the bundle in a function that takes this. */
declare const SETUP: BannerSetup;

export const { serviceUrl, product, palette, wording } = SETUP;
