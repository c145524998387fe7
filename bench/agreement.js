// `npm run agreement [COUNT [SKIP]]`: on real documents, the compiler must give the verdict that Ajv gives.
import fs from 'node:fs';
import Ajv from 'ajv';
import { COMPILER, corpus, inProjects } from './support.js';
import { mutate, narrowingsIn, random, sample, shapeOf } from './values.js';

const MOST_SCHEMAS = 150;
const SAMPLES = 4;
const MOST_WRONGLY_ACCEPTED = 0.0005;

const [count = 300, skip = 0] = process.argv.slice(2).map(Number);

/**
 * A document's schemas renamed S0, S1, ... Documents are passed over where a type rightly differs
 * from a validator (discriminators, binary) or where a $ref points at anything but a whole schema.
 */
function schemasOf(file) {
  if (fs.statSync(file).size > 2 ** 20) return;
  const { openapi, components: { schemas = {} } = {} } = JSON.parse(fs.readFileSync(file, 'utf8'));
  const names = Object.keys(schemas);
  const text = JSON.stringify(Object.fromEntries(names.map((name, index) => [`S${index}`, schemas[name]])));
  if (names.length < 3 || names.length > MOST_SCHEMAS || /"discriminator":|"format":"binary"|"\$id":/.test(text))
    return;
  const renamed = text.replace(/"\$ref":"([^"]*)"/g, (_, ref) => {
    return `"$ref":"#/components/schemas/S${names.indexOf(ref.replace('#/components/schemas/', ''))}"`;
  });
  return renamed.includes('/S-1"') ? undefined : { openapi, schemas: JSON.parse(renamed) };
}

function judgedValues(schemas) {
  const definitions = Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, shapeOf(schema)]));
  const ajv = new Ajv({ strict: false, validateSchema: false, ownProperties: true }).addSchema(
    { definitions },
    'document',
  );
  const next = random(1);
  const rows = new Map();
  for (const name of Object.keys(definitions)) {
    const isValid = ajv.getSchema(`document#/definitions/${name}`);
    for (let i = 0; i < SAMPLES; i++) {
      const value = sample(definitions[name], definitions, next);
      if (value === undefined || !isValid(value)) continue;
      const miss = mutate(value, next);
      const add = (json, valid) => rows.set(name + json, { name, json, valid });
      add(JSON.stringify(value), true);
      if (!isValid(miss)) add(JSON.stringify(miss), false);
    }
  }
  return [...rows.values()];
}

function* documents() {
  for (const { name, file } of corpus()) {
    const document = schemasOf(file);
    if (!document) continue;
    try {
      yield { name, ...document, rows: judgedValues(document.schemas) };
    } catch {
      // Ajv cannot load this document's schemas, so there is no verdict to compare with.
    }
  }
}

/** The rows that the compiler rejects. JSON text is also a literal type, which escapes excess-property checks. */
async function rejected({ openapi, schemas, rows }, project) {
  const document = { openapi, info: { title: 'Schemas', version: '1' }, paths: {}, components: { schemas } };
  const { code, stderr } = await project.attempt({ input: document, quiet: true });
  if (code !== 0) return { broken: stderr || 'the generator failed' };
  const lines = rows.map(({ name, json }, i) => `export const v${i}: api.${name} = null as unknown as ${json};`);
  project.write({ 'check.ts': ["import type * as api from './out/index.js';", ...lines].join('\n') });
  const errors = await project.errors(COMPILER);
  const broken = errors.find((error) => !error.startsWith('check.ts') || /TS(2307|2694|2724)/.test(error));
  return broken ? { broken } : { rows: new Set(errors.map((error) => rows[Number(/\((\d+),/.exec(error)[1]) - 2])) };
}

const chosen = [];
for (const document of documents()) if (chosen.push(document) >= skip + count) break;

const total = { valid: 0, invalid: 0, wronglyRejected: 0, wronglyAccepted: 0, broken: 0 };
await inProjects(chosen.slice(skip), async (document, project) => {
  const result = await rejected(document, project);
  if (result.broken) {
    total.broken++;
    return console.log(`${document.name}: ${result.broken.slice(0, 250)}`);
  }
  const wrong = document.rows.filter((row) => row.valid === result.rows.has(row));
  for (const row of document.rows) total[row.valid ? 'valid' : 'invalid']++;
  for (const row of wrong) total[row.valid ? 'wronglyRejected' : 'wronglyAccepted']++;
  for (const row of wrong.slice(0, 2))
    console.log(
      `${document.name}: schema number ${row.name.slice(1)} ${row.valid ? 'rejects' : 'accepts'} ${row.json.slice(0, 300)}`,
    );
});
console.log(
  `${total.wronglyRejected} of ${total.valid} valid values rejected, ${total.wronglyAccepted} of ${total.invalid} ` +
    `invalid values accepted, ${total.broken} of ${chosen.length - skip} documents broken`,
);
const narrowed = chosen.slice(skip).flatMap(({ schemas }) => [...narrowingsIn(schemas)]);
for (const kind of new Set(narrowed))
  console.log(
    `Judged as meant, not as written, in ${narrowed.filter((each) => each === kind).length} documents: ${kind}`,
  );
const holds =
  total.valid &&
  !total.broken &&
  !total.wronglyRejected &&
  total.wronglyAccepted <= total.invalid * MOST_WRONGLY_ACCEPTED;
process.exitCode = holds ? 0 : 1;
