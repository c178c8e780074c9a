// A prediction at a setting of the user's choice, and how it changes along each factor from there.

import { type ReactNode, useEffect, useState } from 'react';
import { api } from '../../../api/client.js';
import type { Factor, Level, Settings } from '../../../api/types.js';
import { forecastText, partFor } from '../../../runs/forecasts.js';
import { isCategory, own, useLayout } from '../../../runs/layout.js';
import { Learned, type Lesson } from '../../../runs/learned.js';
import { TaskChoice, useShownTask } from '../../../tasks/choice.js';
import { useAnswer } from '../../../study/answers.js';
import { useStudy } from '../../../study/context.js';
import { numberIn } from '../../../text/numbers.js';
import { headingOf } from '../../../text/words.js';
import { useParameter } from '../../../ui/address.js';
import { Card } from '../../../ui/card.js';
import { NumberField, plainOptions, Select } from '../../../ui/fields.js';
import { Await } from '../../../ui/states.js';
import { evenlyOver, someValues, spanOf, startingPoint } from '../values.js';
import { CurveFigures } from './curves.js';

const MOST_CURVES = 12;
const POINTS = { curve: 33, levels: 30 };
/** So that a slider on its way asks for nothing. */
const SETTLING_MS = 150;

export default function WhatIf(): ReactNode {
  return <Learned View={Profile} />;
}

/** The valid settings in an address, which anyone may have edited. */
function settingsIn(factors: readonly Factor[], text: string = '{}'): Settings {
  try {
    const given = JSON.parse(text) as Settings;
    const isValid = (factor: Factor, value?: Level): boolean =>
      isCategory(factor) ? factor.levels!.includes(value!) : typeof value === 'number';
    return Object.fromEntries(
      factors
        .filter((factor) => isValid(factor, own(given, factor.name)))
        .map(({ name }) => [name, given[name]]),
    );
  } catch {
    return {};
  }
}

/** As many as fit a plot, and always the chosen one. */
function levelsWith(factor: Factor, chosen: Level): Level[] {
  const first = someValues(factor, POINTS.levels);
  return first.includes(chosen) ? first : [...first.slice(0, -1), chosen];
}

function Profile({ response, part, report }: Lesson): ReactNode {
  const { path, definition } = useStudy<'factors'>();
  const { factors, responses } = useLayout();
  const [address, setAddress] = useParameter('at');
  const [moving, setMoving] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(
      () => moving !== undefined && moving !== address && setAddress(moving),
      SETTLING_MS,
    );
    return () => clearTimeout(timer);
  });
  const start = startingPoint(factors, report);
  const [at, shown] = [address, moving ?? address].map((text) => ({
    ...start,
    ...settingsIn(factors, text),
  }));
  const rankOf = ({ name }: Factor): number =>
    part.importance?.findIndex(({ factor }) => factor === name) ?? 0;
  const curved = factors
    .filter(({ levels }) => levels?.length !== 1)
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MOST_CURVES);

  const task = useShownTask(report)?.name;
  const profile = useAnswer(['profile', at, curved, task], async (signal) => {
    const sweeps = curved.map((factor) => ({
      factor,
      values: isCategory(factor)
        ? levelsWith(factor, at[factor.name])
        : evenlyOver(spanOf(factor), POINTS.curve),
    }));
    const candidates = [
      at,
      ...sweeps.flatMap(({ factor, values }) =>
        values.map((value) => ({ ...at, [factor.name]: value })),
      ),
    ].map((settings) => ({ settings, task }));
    const [here, ...rest] = (await api().predict({ path, body: { candidates } }, { signal }))
      .predictions;
    return {
      at,
      here,
      curves: sweeps.map((sweep) => ({
        ...sweep,
        predictions: rest.splice(0, sweep.values.length),
      })),
    };
  });

  return (
    <div className="with-panel">
      <Card title="Try a setting" className="panel">
        <div className={profile.isBehind ? 'behind' : undefined} role="status">
          {responses.map((each) => {
            const forecast = profile.data && partFor(profile.data.here, each);
            const { value, range } = forecast
              ? forecastText(forecast, each)
              : { value: '…', range: '…' };
            return (
              <p key={each.name} className="figure">
                {value}{' '}
                <small>
                  {each.name}, likely {range}
                </small>
              </p>
            );
          })}
        </div>
        <TaskChoice report={report} />
        {factors.map((factor) => (
          <Control
            key={factor.name}
            factor={factor}
            value={shown[factor.name]}
            onChange={(value) => setMoving(JSON.stringify({ ...shown, [factor.name]: value }))}
          />
        ))}
        {Boolean(definition.constraints?.length) && (
          <small>The study’s constraints are not applied here.</small>
        )}
      </Card>
      <div className="grid">
        <Await answer={profile} waiting="Predicting…">
          {(answer) => <CurveFigures {...answer} response={response} />}
        </Await>
      </div>
    </div>
  );
}

function Control({
  factor,
  value,
  onChange,
}: {
  factor: Factor;
  value: Level;
  onChange: (value: Level) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  const { name, levels, step, integer } = factor;
  if (isCategory(factor))
    return (
      <Select
        label={name}
        options={plainOptions(levels!)}
        value={String(value)}
        onChange={(text) => onChange(levels!.find((level) => String(level) === text)!)}
      />
    );
  const [low, high] = spanOf(factor);
  const fine = integer ? 1 : 10 ** Math.floor(Math.log10((high - low) / 20 || 1));
  return (
    <div className="slider">
      <NumberField
        label={headingOf(factor)}
        value={typed ?? String(value)}
        onBlur={() => setTyped(undefined)}
        onChange={(text) => {
          setTyped(text);
          if (!Number.isNaN(numberIn(text))) onChange(numberIn(text));
        }}
      />
      <input
        type="range"
        aria-label={`Slide ${name}`}
        min={low}
        max={high}
        step={step ?? fine}
        value={Number(value)}
        onChange={({ target }) => onChange(Number(target.value))}
      />
    </div>
  );
}
