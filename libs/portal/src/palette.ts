import type { BannerSetup } from './browser';

/** WCAG asks for 4.5 to 1. The margin covers the pages' tinted backgrounds. */
const TEXT_CONTRAST = 5.5;

function luminance(rgb: number[]): number {
  const [red = 0, green = 0, blue = 0] = rgb
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const contrastWithWhite = (rgb: number[]): number => 1.05 / (luminance(rgb) + 0.05);

/** The product's colour, the text that can be read on it, and a shade of it that can be read on white. */
export function paletteOf(brand: string): BannerSetup['palette'] {
  const rgb = [...Buffer.from(brand.slice(1), 'hex')];
  let shade = rgb;
  while (contrastWithWhite(shade) < TEXT_CONTRAST) shade = shade.map((channel) => Math.floor(channel * 0.95));
  return {
    brand,
    onBrand: contrastWithWhite(rgb) >= 4.5 ? '#ffffff' : '#000000',
    brandText: `#${Buffer.from(shade).toString('hex')}`,
  };
}
