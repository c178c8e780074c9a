import { fields, quote } from '#problems';

/** Call it before a file is read, or the file would be blamed. */
export function checkStudyName(name: string): void {
  const { error } = fields.studyName.safeParse(name);
  if (error) throw new Error(`The name ${quote(name)} ${error.issues[0].message}.`);
}
