import { __ } from '@wordpress/i18n';
import { pageLocale, shorten } from '../../../components/format';
import type { Row } from '../../../formats/csv/table';
import { MASK } from '../../../recipe/check-row';
import { convertCell } from '../../../recipe/convert-cell';
import { splitList } from '../../../recipe/lists';
import type { Recipe, Step } from '../../../recipe/recipe';

const SAMPLES = 2;

interface Props {
	rows: Row[];
	column: number;
	step?: Step;
	recipe: Recipe;
}

/** A column's first values, as they will be understood. */
export function Samples( { rows, column, step, recipe }: Props ) {
	const filled = rows
		.filter( ( { problem } ) => ! problem )
		.map( ( { cells } ) => cells[ column ] ?? '' )
		.filter( ( cell ) => cell.trim() !== '' );
	const samples = [ ...new Set( filled ) ].slice( 0, SAMPLES );

	if ( samples.length === 0 ) {
		return (
			<span className="rowferry-quiet">
				{ __( 'Blank in the first rows', 'rowferry' ) }
			</span>
		);
	}
	return (
		<ul className="rowferry-samples">
			{ samples.map( ( cell, index ) => (
				<li key={ index } dir="auto">
					{ step
						? understood( cell, step, recipe )
						: shorten( cell ) }
				</li>
			) ) }
		</ul>
	);
}

function understood( cell: string, step: Step, recipe: Recipe ) {
	if ( step.field.secret ) {
		return MASK;
	}

	const { type } = step.field;
	const value = convertCell( cell, step, recipe );

	if ( value && ( type === 'names' || type === 'paths' ) ) {
		return splitList( shorten( value, 300 ), type === 'paths' ).map(
			( path, index ) => (
				<span key={ index } className="rowferry-chip">
					{ path.join( ' › ' ) }
				</span>
			)
		);
	}
	if ( value && type === 'date' ) {
		// With the month's name, a wrong order is plain to see.
		const day = new Date( value.slice( 0, 10 ) ).toLocaleDateString(
			pageLocale(),
			{ dateStyle: 'long', timeZone: 'UTC' }
		);

		return (
			<>
				{ cell } <span className="rowferry-quiet">({ day })</span>
			</>
		);
	}
	return shorten( cell );
}
