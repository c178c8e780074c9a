// What the server says of a trajectory: how many shots it has, what they are called, and where some of them lie.

import type { AnswerOf, InputOf } from '#client';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api } from '../../api/client.js';
import type { DefinitionOf } from '../../api/types.js';
import { useStudy } from '../../study/context.js';

export type Outline = AnswerOf<'outlineTrajectory'>;
export type TrajectoryInput = InputOf<'outlineTrajectory'>['body']['trajectory'];
export type TrajectoryType = TrajectoryInput['type'];

export const TRAJECTORIES: Readonly<Record<TrajectoryType, { title: string; noun: string }>> = {
  cartesian: { title: 'Cartesian lines', noun: 'line' },
  'ky-kz': { title: '3-D Cartesian (ky–kz)', noun: 'point' },
  radial: { title: 'Radial spokes', noun: 'spoke' },
  spiral: { title: 'Spiral interleaves', noun: 'interleave' },
  supplied: { title: 'Shots from a file', noun: 'shot' },
};

export function nounOf({ trajectory }: DefinitionOf<'kspace'>): string {
  return TRAJECTORIES[trajectory.type].noun;
}

export function useOutline(shots?: readonly number[]): UseQueryResult<Outline> {
  const { name, createdAt, definition } = useStudy<'kspace'>();
  const { shape, trajectory } = definition;
  return useQuery({
    queryKey: ['outline', name, createdAt, shots],
    queryFn: ({ signal }) =>
      api().outlineTrajectory(
        { body: { shape, trajectory, shots: shots && [...shots] } },
        { signal },
      ),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}
