import { parseDocument } from '#formats';
import { expect, test } from 'vitest';

test.each([
  ['a.yaml', 'kind: factors\nname:\u00a0x\nseed: 1\n', 'Line 2 has a no-break space'],
  ['a.json', '{\n\u00a0 "name": "x"\n}', 'Line 2 has a no-break space'],
  ['a.yaml', '```yaml\nname: x\n```\n', 'Line 1 has a Markdown fence'],
  ['a.json', '```json\n{}\n```\n', 'Line 1 has a Markdown fence'],
])('%s, pasted as %j, is refused with the cause', (name, text, cause) => {
  expect(() => parseDocument(text, name)).toThrow(cause);
});

test('a no-break space within a value is kept', () => {
  expect(parseDocument('level: 20\u00a0°C', 'a.yaml')).toEqual({ level: '20\u00a0°C' });
});
