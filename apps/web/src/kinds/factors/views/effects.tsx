import { type ReactNode, useMemo } from 'react';
import { ChanceFigures } from '../../../runs/chance-figures.js';
import { EffectsFigure } from '../../../runs/effects-figure.js';
import { useLayout } from '../../../runs/layout.js';
import { Learned, type Lesson } from '../../../runs/learned.js';
import { useWording } from '../../../runs/wording.js';
import { sortEffects } from '../effects.js';
import { CombinationFigure, StrengthFigure } from './interactions.js';

export default function Effects(): ReactNode {
  return <Learned View={EffectFigures} />;
}

function EffectFigures(lesson: Lesson): ReactNode {
  const { response, part } = lesson;
  const { factors } = useLayout();
  const { main, joint, pairs } = useMemo(
    () => sortEffects(factors, part.coefficients),
    [factors, part],
  );
  const { effectsIn } = useWording();
  const common = { response, scale: part.scale };
  return (
    <div className="grid pairs">
      <EffectsFigure
        title="Each factor alone"
        lead="A choice is set against the average one. An amount goes from its middle to its top."
        effects={effectsIn(main)}
        {...common}
      />
      {joint.length > 0 && (
        <EffectsFigure
          title="Two factors together"
          lead="What a pair adds to the sum of its two effects alone."
          effects={effectsIn(joint)}
          {...common}
        />
      )}
      <ChanceFigures {...part} />
      {pairs.length > 1 && <StrengthFigure pairs={pairs} {...lesson} />}
      {factors.length > 1 && (
        <CombinationFigure strongest={pairs.at(0)?.pair ?? [0, 1]} {...lesson} />
      )}
      {part.blocks && (
        <EffectsFigure
          title="Blocks"
          lead="How far each lies from the average. Sonde allows for this."
          effects={part.blocks}
          {...common}
        />
      )}
    </div>
  );
}
