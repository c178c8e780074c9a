import { useQuery } from '@tanstack/react-query';
import type { ComponentType, ReactNode } from 'react';
import { Await } from './states.js';

let count = 0;

/** A view whose script loads when it is first shown. React's own `lazy` holds each back for 300 ms. */
export function lazy(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const queryKey = ['script', count++];
  return function Lazy(): ReactNode {
    const script = useQuery({ queryKey, queryFn: load, staleTime: Infinity, gcTime: Infinity });
    // A browser remembers a script that failed, until the page is loaded again.
    const answer = { data: script.data, error: script.error, refetch: () => location.reload() };
    return <Await answer={answer}>{({ default: View }) => <View />}</Await>;
  };
}
