import { main } from './main.ts';

export async function launch(program: string): Promise<void> {
  process.exitCode = await main(program, process.argv.slice(2));
}
