import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Select } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import { wordGap } from '../../../messages/mapping';
import { findGaps } from '../../../recipe/gaps';
import { chooseField } from '../../../recipe/choose-field';
import { NO_SURVEY } from '../../../recipe/survey-result';
import { FieldSelect } from '../map/field-select';
import { useReviewing } from './reviewing';

interface Props {
	/** The column that is selected at first. */
	column: number;
	onClose: () => void;
}

/** Leaves a column out, or gives it another field. */
export function ColumnDialog( { column: first, onClose }: Props ) {
	const { review, schema, onRemap } = useReviewing();
	const { mapping, file } = review;
	const headers = file.table.columns;
	const fieldOf = ( at: number ) => mapping.columns[ at ]?.field ?? null;
	const [ { column, field }, setChoice ] = useState( {
		column: first,
		field: fieldOf( first ),
	} );
	const changed = field !== fieldOf( column );
	const next = changed
		? chooseField( mapping, schema, column, field )
		: mapping;
	const [ gap ] = findGaps( next, headers, NO_SURVEY, schema );

	return (
		<FormDialog
			title={ __( 'Leave out or remap a column', 'rowferry' ) }
			action={ __( 'Review again', 'rowferry' ) }
			ready={ changed && ! gap }
			hint={ gap && wordGap( gap ) }
			onSubmit={ () => onRemap?.( next ) }
			onClose={ onClose }
		>
			<Select
				label={ __( 'Column', 'rowferry' ) }
				value={ String( column ) }
				options={ headers.map( ( header, at ) => ( {
					value: String( at ),
					label: shorten( header, 60 ),
				} ) ) }
				onChange={ ( at ) =>
					setChoice( {
						column: Number( at ),
						field: fieldOf( Number( at ) ),
					} )
				}
			/>
			<FieldSelect
				labelled
				header={ headers[ column ] ?? '' }
				field={ field }
				schema={ schema }
				mapping={ mapping }
				onChange={ ( chosen ) =>
					setChoice( { column, field: chosen } )
				}
			/>
			{ mapping.match !== '' && next.match === '' && (
				<p className="rowferry-gap">
					{ __(
						'Rows are matched on this column. Without it, every row creates a record.',
						'rowferry'
					) }
				</p>
			) }
		</FormDialog>
	);
}
