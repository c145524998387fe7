import type { OutputFile } from '../../common/marker.js';
export async function formatFiles(files: OutputFile[], output: string): Promise<OutputFile[]> {
  return output ? files : files;
}
