import { Project } from '../support/project.js';
import { nursery } from './support.js';

const project = new Project({ 'api.json': nursery() });
const { stdout } = await project.run('diff --all -i api.json --from api.json --format sarif'.split(' '));

/** The code of each kind of change, as a SARIF log lists them. */
export const CHANGE_CODES = JSON.parse(stdout).runs[0].tool.driver.rules.map(({ id }) => id);
