import { command } from './system/command.mjs';
import { runComposerBin } from './system/dependencies.mjs';

await command( ( [ name = '', ...args ] ) => runComposerBin( name, args ) );
