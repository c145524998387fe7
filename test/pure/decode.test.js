import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';

const { decodeText } = await fromSource('common/decode');

test('a long text is decoded whole, wherever its characters of several bytes lie', () => {
  for (const start of ['', 'a', 'ab', 'abc']) {
    const text = start + '😀'.repeat(20_000) + 'é€'.repeat(20_000);
    assert.ok(decodeText(Buffer.from(text), 'doc', 'input') === text);
  }
});

test.run();
