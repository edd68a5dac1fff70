import { __ } from '@wordpress/i18n';
import type { Schema } from '../../../../api/types';
import { Select } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import {
	partsOf,
	setParts,
	type DateParts,
} from '../../../../recipe/joined-date';
import { isOwnHeader } from '../../../../recipe/left-out';
import type { Mapping } from '../../../../recipe/mapping';

interface Props {
	headers: string[];
	schema: Schema;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
	/** The column that has the days. */
	day: number;
}

/** Joins a column of times and one of zones to a column of days. */
export function DatePartSelects( { day, onChange, ...context }: Props ) {
	const parts = partsOf( day, context );

	if ( ! parts ) {
		return null;
	}

	const columns = context.headers.flatMap( ( header, index ) =>
		index === day || isOwnHeader( header )
			? []
			: { value: String( index ), label: shorten( header, 60 ) }
	);
	const options = [
		{ value: '', label: __( 'No other column', 'rowferry' ) },
		...columns,
	];

	function renderSelect( part: keyof DateParts, label: string ) {
		const choose = ( value: string ) => {
			const column = value === '' ? undefined : Number( value );

			onChange(
				setParts( day, { ...parts, [ part ]: column }, context )
			);
		};

		return (
			<Select
				label={ label }
				value={ String( parts?.[ part ] ?? '' ) }
				options={ options }
				onChange={ choose }
			/>
		);
	}

	return (
		<div className="rowferry-fields">
			{ renderSelect( 'time', __( 'Time from column…', 'rowferry' ) ) }
			{ renderSelect( 'zone', __( 'Zone from column…', 'rowferry' ) ) }
		</div>
	);
}
