export function studyAddress(name: string, view?: string): string {
  return `/studies/${encodeURIComponent(name)}${view ? `/${view}` : ''}`;
}
