import data from '../../data/formulas.json';
import type { Field } from '../api/types';
import type { DecimalMark } from '../values/numbers';
import { parseFormula } from './formula/parse';
import { columnsIn, isPlaceholder, type Part } from './formula/syntax';
import {
	SEPARATORS,
	type Column,
	type Computed,
	type Mapping,
	type Separator,
} from './mapping';
import type { Step } from './recipe';
import type { Survey } from './survey-result';
import { typeOf } from './typed-cell';

const HTML_FIELDS: Record< string, string[] > = data.htmlFields;

/** A column as formulas read it. */
export interface Input extends Column {
	column: number;
	header: string;
	decimal: DecimalMark | null;
	/** Set if its own field or the formula's is a list, so that its value table goes name by name. */
	listType?: Field[ 'type' ];
}

/** A formula that is ready for the rows of one file. */
export interface Formula {
	parts: Part[];
	/** By column. */
	inputs: Record< number, Input >;
	output: 'text' | 'html' | 'markdown' | 'names' | 'paths';
	/** Whether the formula's own text is dropped when all its cells are blank. `SKU-` is no key, and `--` no date. */
	needsCell: boolean;
	/** What separates names, where the formula shows it. A formula of one column leaves that to the cells. */
	separator?: Separator;
	unescape: boolean;
	/** False if it has a mistake, or would copy a secret. Its rows then fail, also in a preview. */
	isValid: boolean;
}

/** The choices that a formula depends on, beside its own. */
export type Surroundings = Pick<
	Mapping,
	'target' | 'match' | 'columns' | 'unescape'
>;

/** @param steps Those of the columns' own fields. */
export function compileFormula(
	computed: Computed,
	field: Field,
	mapping: Surroundings,
	headers: string[],
	survey: Survey,
	steps: Pick< Step, 'column' | 'field' | 'as' >[] = []
): Formula {
	const type = typeOf( field, computed.as );
	const parsed = parseFormula( computed.formula ?? '', headers );
	const written = Array.isArray( parsed ) ? parsed : [];
	const read = columnsIn( written );
	const copiesSecret =
		! field.secret &&
		steps.some(
			( own ) => own.field.secret && read.includes( own.column )
		);
	const parts = copiesSecret ? [] : written;
	const inputs = columnsIn( parts ).map( ( column ): Input => {
		const choices = mapping.columns[ column ] ?? { field: null };
		const found = survey.inputs?.[ column ];
		const { decimal = found?.decimal ?? null, content = found?.content } =
			choices;
		const header = headers[ column ] ?? '';
		const own = steps.find( ( step ) => step.column === column );
		const listType = [ own && typeOf( own.field, own.as ), type ].find(
			( each ) => each === 'names' || each === 'paths'
		);

		return { ...choices, column, header, decimal, content, listType };
	} );

	return {
		parts,
		inputs: Object.fromEntries(
			inputs.map( ( input ) => [ input.column, input ] )
		),
		output: outputOf( computed, { ...field, type }, mapping.target ),
		needsCell:
			( type !== 'text' && type !== 'meta' ) ||
			[ mapping.match, ...data.references ].includes( field.name ),
		separator: separatorOf( parts, headers ),
		unescape: mapping.unescape,
		isValid: Array.isArray( parsed ) && ! copiesSecret,
	};
}

/** Whether WordPress shows a field's value as HTML. */
export function isHtmlField( target: string, field: string ): boolean {
	return HTML_FIELDS[ target ]?.includes( field ) ?? false;
}

function outputOf(
	{ content }: Computed,
	{ name, type }: Field,
	target: string
): Formula[ 'output' ] {
	if ( type === 'names' || type === 'paths' ) {
		return type;
	}
	return content ?? ( isHtmlField( target, name ) ? 'html' : 'text' );
}

function separatorOf(
	parts: Part[],
	headers: string[]
): Separator | undefined {
	const own = parts
		.filter( ( part ) => ! isPlaceholder( part ) )
		.join( ' ' )
		.replace( /\\.|&#?\w+;/gs, '_' );
	const [ only, second ] = parts.filter( isPlaceholder );

	if ( own.trim() === '' && only && ! second ) {
		// In our own format a comma is part of a name.
		return /^tax:/i.test( headers[ only.column ] ?? '' ) ? '|' : undefined;
	}
	return SEPARATORS.find( ( mark ) => own.includes( mark ) ) ?? '|';
}
