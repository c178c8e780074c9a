import { useSearchParams } from 'wouter';

/** State that is kept in the page's address, so that a link shows the same. */
export function useParameter(name: string): [string | undefined, (value?: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  function change(value?: string): void {
    const next = new URLSearchParams(location.search);
    if (value === undefined) next.delete(name);
    else next.set(name, value);
    setParameters(next, { replace: true });
  }
  return [parameters.get(name) ?? undefined, change];
}
