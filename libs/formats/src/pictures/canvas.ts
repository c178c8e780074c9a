import type { Colour } from './colours.js';
import type { Raster } from './write-png.js';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A white RGB picture to draw on. */
export class Canvas implements Raster {
  readonly data: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8Array(3 * width * height).fill(255);
  }

  /** `colourAt` counts from the box's corner, and gives undefined to leave a pixel as it is. */
  paint(box: Box, colourAt: (x: number, y: number) => Colour | undefined): void {
    for (let y = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++) {
        const colour = colourAt(x, y);
        if (colour) this.data.set(colour, 3 * ((box.top + y) * this.width + box.left + x));
      }
    }
  }
}
