export { DELIMITERS } from './dialect';
export type { Dialect } from './dialect';
export { ENCODINGS } from './encodings';
export { LIMITS } from './limits';
export { openTable } from './open-table';
export { ReadError } from './problems';
export type {
	ReadCode,
	ReadProblem,
	RefusalCode,
	RowCode,
	TableCode,
} from './problems';
export { readRows } from './read-rows';
export type { Source } from './source';
export type { ReadOptions, Row, Table } from './table';
