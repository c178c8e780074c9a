/** From `NAME=VALUE`. A bare name is true. */
export function engineOptionsIn(
  assignments: readonly string[] = [],
): Record<string, string | number | boolean> {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const [name, text = 'true'] = assignment.split(/=(.*)/s);
      return [
        name,
        /^(true|false)$/.test(text)
          ? text === 'true'
          : /^[-+.\de]+$/.test(text) && Number.isFinite(Number(text))
            ? Number(text)
            : text,
      ];
    }),
  );
}
