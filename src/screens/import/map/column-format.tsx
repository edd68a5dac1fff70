import { __, sprintf } from '@wordpress/i18n';
import { optionsOf, Select } from '../../../components/controls';
import { nameDateOrder } from '../../../messages/findings';
import type { Column } from '../../../recipe/mapping';
import type { Step } from '../../../recipe/recipe';
import type { Survey } from '../../../recipe/survey-result';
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
	const dates = survey.dates[ step.column ];

	if ( step.field.type === 'names' || step.field.type === 'paths' ) {
		return (
			<Select
				label={ sprintf(
					/* translators: %s: A column's header. */
					__( 'Separator within %s', 'rowferry' ),
					header
				) }
				hideLabelFromVision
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
	if ( step.field.type === 'number' ) {
		const needed =
			survey.numbers[ step.column ]?.ambiguous && ! step.decimal;

		return (
			<div className={ needed ? 'rowferry-needed' : undefined }>
				<Select
					label={ sprintf(
						/* translators: %s: A column's header. */
						__( 'Decimal mark in %s', 'rowferry' ),
						header
					) }
					hideLabelFromVision
					value={ step.decimal }
					prompt={ __( 'Decimal mark…', 'rowferry' ) }
					options={ { '.': '1,234.5', ',': '1.234,5' } }
					onChange={ ( decimal ) =>
						onChange( { ...column, decimal } )
					}
				/>
			</div>
		);
	}
	if ( ! dates?.ambiguous && ! dates?.order ) {
		return null;
	}

	const order = dates.ambiguous ? column.dateOrder : step.dateOrder;

	return (
		<div className={ order ? undefined : 'rowferry-needed' }>
			<Select
				label={ sprintf(
					/* translators: %s: A column's header. */
					__( 'Order of the dates in %s', 'rowferry' ),
					header
				) }
				hideLabelFromVision
				value={ order }
				prompt={ __( 'Choose the order…', 'rowferry' ) }
				options={ optionsOf( DATE_ORDERS, nameDateOrder ) }
				onChange={ ( dateOrder ) =>
					onChange( { ...column, dateOrder } )
				}
			/>
		</div>
	);
}
