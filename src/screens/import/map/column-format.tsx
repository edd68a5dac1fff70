import { __, sprintf } from '@wordpress/i18n';
import { optionsOf, Select } from '../../../components/controls';
import { nameDateOrder } from '../../../messages/findings';
import type { Column } from '../../../recipe/mapping';
import type { Step } from '../../../recipe/recipe';
import type { Survey } from '../../../recipe/survey-result';
import { typeOf } from '../../../recipe/typed-cell';
import { DATE_ORDERS } from '../../../values/dates';

interface Props {
	header: string;
	step: Step;
	column: Column;
	survey: Survey;
	onChange: ( column: Column ) => void;
}

/** How a column's dates, numbers or lists are read, where there is a choice. */
export function ColumnFormat( props: Props ) {
	const { header, step, column, survey, onChange } = props;
	const type = typeOf( step.field, step.as );

	if ( type === 'names' || type === 'paths' ) {
		return (
			<Select
				label={ sprintf(
					/* translators: %s: A column's header. */
					__( 'Separator within %s', 'rowferry' ),
					header
				) }
				value={ step.separator }
				options={ {
					'|': __( 'Separated by |', 'rowferry' ),
					',': __( 'Separated by commas', 'rowferry' ),
					';': __( 'Separated by semicolons', 'rowferry' ),
				} }
				onChange={ ( separator ) =>
					onChange( { ...column, separator } )
				}
			/>
		);
	}
	if ( type === 'number' ) {
		return (
			<Select
				label={ sprintf(
					/* translators: %s: A column's header. */
					__( 'Decimal mark in %s', 'rowferry' ),
					header
				) }
				value={ step.decimal }
				prompt={ __( 'Decimal mark…', 'rowferry' ) }
				options={ { '.': '1,234.5', ',': '1.234,5' } }
				onChange={ ( decimal ) => onChange( { ...column, decimal } ) }
			/>
		);
	}

	const dates = survey.dates[ step.column ];

	if ( ! dates?.ambiguous && ! dates?.order ) {
		return null;
	}

	const order = dates.ambiguous ? column.dateOrder : step.dateOrder;

	return (
		<Select
			label={ sprintf(
				/* translators: %s: A column's header. */
				__( 'Order of the dates in %s', 'rowferry' ),
				header
			) }
			value={ order }
			prompt={ __( 'Choose the order…', 'rowferry' ) }
			options={ optionsOf( DATE_ORDERS, nameDateOrder ) }
			onChange={ ( dateOrder ) => onChange( { ...column, dateOrder } ) }
		/>
	);
}

/** Whether the file leaves a column's dates or numbers for the user to decide, and whether they have. */
export function formatQuestion(
	step: Step,
	column: Column,
	survey: Survey
): 'open' | 'answered' | undefined {
	if ( survey.dates[ step.column ]?.ambiguous ) {
		return column.dateOrder ? 'answered' : 'open';
	}
	if (
		typeOf( step.field, step.as ) === 'number' &&
		survey.numbers[ step.column ]?.ambiguous
	) {
		return step.decimal ? 'answered' : 'open';
	}
	return undefined;
}
