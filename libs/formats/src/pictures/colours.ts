export type Colour = readonly [red: number, green: number, blue: number];
export type ColourMap = 'grey' | 'heat';

/** Evenly spaced. Brightness rises throughout, so that a grey print keeps the order. */
const STOPS: Record<ColourMap, readonly Colour[]> = {
  grey: [
    [0, 0, 0],
    [255, 255, 255],
  ],
  heat: [
    [0, 0, 0],
    [90, 15, 110],
    [200, 50, 70],
    [250, 150, 10],
    [255, 255, 210],
  ],
};

/** The colour of each level from 0 to 255. */
export function paletteOf(map: ColourMap): Colour[] {
  const stops = STOPS[map];
  return Array.from({ length: 256 }, (_, level) => {
    const position = (level / 255) * (stops.length - 1);
    const [below, above] = [stops[Math.floor(position)], stops[Math.ceil(position)]];
    const mix = (channel: number): number =>
      Math.round(below[channel] + (position % 1) * (above[channel] - below[channel]));
    return [mix(0), mix(1), mix(2)];
  });
}
