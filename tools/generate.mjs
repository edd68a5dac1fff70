import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentsOf, GENERATED_FILES } from './schemas/generated-files.mjs';
import { ROOT } from './system/paths.mjs';

for ( const file of GENERATED_FILES ) {
	writeFileSync( join( ROOT, file.path ), await contentsOf( file ) );
}
