// Gradient lobes within a scanner's limits. Times are in µs, amplitudes in Hz/m, and areas in 1/m.

export interface Limits {
  readonly amplitude: number;
  /** In Hz/m per µs. */
  readonly slew: number;
  readonly raster: number;
}

export interface Trapezoid {
  readonly amplitude: number;
  /** Of the rise, and of the fall. */
  readonly ramp: number;
  readonly flat: number;
}

export const MICROSECOND = 1e-6;

export function onRaster(time: number, { raster }: Limits): number {
  return raster * Math.ceil(time / raster - 1e-9);
}

export function durationOf({ ramp, flat }: Trapezoid): number {
  return 2 * ramp + flat;
}

/** A plateau, with ramps that also last at least `leastRamp`. */
export function plateau(
  amplitude: number,
  flat: number,
  leastRamp: number,
  limits: Limits,
): Trapezoid {
  const ramp = onRaster(Math.max(amplitude / limits.slew, leastRamp), limits);
  return { amplitude, ramp, flat: onRaster(flat, limits) };
}

/** Gives lobes of one timing, which is the shortest that suits the largest area. */
export function lobesFor(largestArea: number, limits: Limits): (area: number) => Trapezoid {
  const largest = largestArea / MICROSECOND;
  const peak = Math.min(Math.sqrt(largest * limits.slew), limits.amplitude);
  // Both times are rounded up, so the amplitude and the slew can only fall.
  const ramp = onRaster(peak / limits.slew, limits);
  const flat = Math.max(onRaster(largest / peak, limits) - ramp, 0);
  return (area) => ({ amplitude: area / ((ramp + flat) * MICROSECOND), ramp, flat });
}
