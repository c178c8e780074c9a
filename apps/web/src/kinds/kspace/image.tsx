import type { ReactNode } from 'react';
import { useStudy } from '../../study/context.js';
import { StudyPicture } from '../../study/picture.js';
import { nounOf } from './outline.js';

export default function Image(): ReactNode {
  return (
    <StudyPicture
      noun={nounOf(useStudy<'kspace'>().definition)}
      detail="The MAP estimate under a total-variation prior, and the posterior standard deviation of each pixel's magnitude."
    />
  );
}
