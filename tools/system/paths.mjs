import { join, resolve } from 'node:path';

export const ROOT = resolve( import.meta.dirname, '../..' );
export const CACHE = join( ROOT, '.cache' );
