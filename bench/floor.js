// What any generator must do: start, parse the document, and write this many files.
import fs from 'node:fs';

const [input, output, count] = process.argv.slice(2);
const text = fs.readFileSync(input, 'utf8');
JSON.parse(text);
fs.mkdirSync(output);
for (let index = 0; index < Number(count); index++) fs.writeFileSync(`${output}/${index}.ts`, text.slice(0, 2000));
