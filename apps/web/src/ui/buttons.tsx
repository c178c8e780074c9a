import { useMutation } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import { Problem } from './notices.js';

interface Action {
  readonly isPending: boolean;
  readonly mutate: () => void;
}

/** Submitting it runs the action, unless that is already running. */
export function Form({
  action,
  ...rest
}: { action: Action } & Omit<ComponentProps<'form'>, 'action'>): ReactNode {
  return (
    <form
      {...rest}
      // A browser cannot point at a field that is folded away.
      onInvalidCapture={({ target }) =>
        (target as Element).closest('details')?.setAttribute('open', '')
      }
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.isPending) action.mutate();
      }}
    />
  );
}

// A busy button is not `disabled`, which would take the keyboard's focus away from it.

export function Submit({
  action,
  className = 'primary',
  ...rest
}: { action: Action } & ComponentProps<'button'>): ReactNode {
  return (
    <button
      {...rest}
      className={className}
      aria-disabled={action.isPending}
      aria-busy={action.isPending}
    />
  );
}

/** Shows that its work is running, and beside it why the work failed. */
export function WorkButton({
  work,
  ...rest
}: { work: () => unknown } & ComponentProps<'button'>): ReactNode {
  const { isPending, error, mutate } = useMutation({ mutationFn: async () => work() });
  return (
    <>
      <button
        {...rest}
        type="button"
        aria-disabled={isPending}
        aria-busy={isPending}
        onClick={() => isPending || mutate()}
      />
      <Problem error={error} />
    </>
  );
}
