// Plays a Pulseq file of version 1.4 or 1.5, sharing nothing with the writer. Times are in µs.

import { createHash } from 'node:crypto';

const total = (values) => values.reduce((a, b) => a + b, 0);

function sectionsOf(text) {
  const sections = {};
  let rows;
  for (const line of text.split('\n').map((each) => each.trim())) {
    if (line.startsWith('[')) sections[line.slice(1, -1)] = rows = [];
    else if (line && !line.startsWith('#'))
      rows.push(
        line.split(/\s+/).map((word) => (Number.isNaN(Number(word)) ? word : Number(word))),
      );
  }
  return sections;
}

/** A short one holds differences, in which a repeated number is followed by the count of further repeats. */
function shapesOf(rows) {
  const shapes = {};
  let current;
  for (const [first, second] of rows) {
    if (first === 'shape_id') shapes[second] = current = { stored: [] };
    else if (first === 'num_samples') current.length = second;
    else current.stored.push(first);
  }
  return (id) => {
    const { stored, length } = shapes[id];
    if (stored.length === length) return stored;
    const steps = [];
    for (let i = 0; i < stored.length; i += stored[i] === stored[i + 1] ? 3 : 1)
      steps.push(...Array(stored[i] === stored[i + 1] ? stored[i + 2] + 2 : 1).fill(stored[i]));
    let sum = 0;
    return steps.map((step) => (sum += step));
  };
}

/** The area up to a time, in 1/m, under corners that are joined by straight lines. */
function areaUntil(corners, time) {
  return (
    1e-6 *
    total(
      corners.slice(1).map(([end, last], i) => {
        const [start, first] = corners[i];
        const span = Math.min(end, time) - start;
        return span > 0 ? span * (first + ((last - first) * span) / (2 * (end - start))) : 0;
      }),
    )
  );
}

export function playPulseq(text) {
  const sections = sectionsOf(text);
  const byId = (name) => new Map((sections[name] ?? []).map(([id, ...fields]) => [id, fields]));
  const [version, definitions, pulses, lobes, gradients, adcs] = [
    'VERSION',
    'DEFINITIONS',
    'RF',
    'TRAP',
    'GRADIENTS',
    'ADC',
  ].map(byId);
  const isOld = version.get('minor')[0] === 4;
  const shapeOf = shapesOf(sections.SHAPES);
  const [raster, blockRaster] = ['GradientRasterTime', 'BlockDurationRaster'].map((name) =>
    Math.round(1e6 * definitions.get(name)[0]),
  );

  function cornersOf(id) {
    if (id === 0) return [];
    if (lobes.has(id)) {
      const [amplitude, rise, flat, fall, delay] = lobes.get(id);
      return [
        [0, 0],
        [rise, amplitude],
        [rise + flat, amplitude],
        [rise + flat + fall, 0],
      ].map(([time, value]) => [delay + time, value]);
    }
    const [amplitude] = gradients.get(id);
    const [shape, times, delay] = gradients.get(id).slice(-3);
    return shapeOf(shape).flatMap((value, i) =>
      (times ? [shapeOf(times)[i]] : [i, i + 1]).map((step) => [
        delay + step * raster,
        amplitude * value,
      ]),
    );
  }

  function pulseOf(id) {
    const fields = pulses.get(id);
    const [amplitude, magnitudes, phases, times] = fields;
    const turns = shapeOf(phases);
    const samples = shapeOf(magnitudes).map((value, i) => value * Math.cos(2 * Math.PI * turns[i]));
    const duration = times ? shapeOf(times).at(-1) : samples.length;
    const flip = (360e-6 * amplitude * duration * Math.abs(total(samples))) / samples.length;
    const [centre, delay, phase] = isOld
      ? [duration / 2, fields[4], fields[6]]
      : [fields[4], fields[5], fields[9]];
    return {
      flip,
      delay,
      duration,
      phase,
      at: delay + centre,
      refocuses: isOld ? flip > 91 : fields[10] === 'r',
    };
  }

  const played = new Map([...pulses.keys()].map((id) => [id, pulseOf(id)]));
  const [blocks, readouts] = [[], []];
  let [k, clock] = [[0, 0, 0], 0];
  let excitation;
  for (const [, steps, rf, x, y, z, adc] of sections.BLOCKS) {
    const axes = [x, y, z].map(cornersOf);
    const kAt = (time) => axes.map((corners, axis) => k[axis] + areaUntil(corners, time));
    const [duration, pulse] = [steps * blockRaster, played.get(rf)];
    if (pulse) {
      k = kAt(pulse.at).map(
        (value, axis) => (pulse.refocuses ? -value : 0) - areaUntil(axes[axis], pulse.at),
      );
      if (!pulse.refocuses) excitation = { ...pulse, time: clock + pulse.at };
    }
    const [count, nanoseconds, delay] = adcs.get(adc) ?? [];
    const times = Array.from(
      { length: count ?? 0 },
      (_, i) => delay + ((i + 0.5) * nanoseconds) / 1000,
    );
    if (adc)
      readouts.push({
        excitation,
        phase: adcs.get(adc)[isOld ? 4 : 6],
        k: times.map(kAt),
        times: times.map((time) => clock + time),
      });
    blocks.push({
      steps,
      duration,
      axes,
      pulse,
      adc: adc && { nanoseconds, delay, duration: (count * nanoseconds) / 1000 },
    });
    [k, clock] = [kAt(duration), clock + duration];
  }
  const signed = text.slice(0, text.lastIndexOf('\n[SIGNATURE]\n'));
  const isSigned = createHash('md5').update(signed).digest('hex') === /^Hash (\w+)/m.exec(text)[1];
  return {
    minor: version.get('minor')[0],
    fov: definitions.get('FOV'),
    definitions,
    raster,
    blocks,
    readouts,
    seconds: clock / 1e6,
    isSigned,
  };
}
