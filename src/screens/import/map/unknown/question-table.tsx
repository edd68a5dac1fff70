import { __, sprintf } from '@wordpress/i18n';
import type { Choice, Schema } from '../../../../api/types';
import { Select } from '../../../../components/controls';
import type { Mapping } from '../../../../recipe/mapping';
import { keyFor, OTHERS, withEntry } from '../../../../recipe/value-table';
import { withSkip, withValues } from '../../../../review/answers';
import {
	FALLBACK_AUTHOR,
	fateOf,
	type Question,
	type Verdict,
} from '../../../../review/unknown-values';
import { ValuePicker, type PickerProps } from '../values/value-picker';
import { ValueTable } from '../values/value-table';

// Stands among the choices for a row filter. No site has a value with this private character.
const SKIP = '\uE000skip';

export interface AnswerProps {
	headers: string[];
	schema: Schema;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

interface Props extends AnswerProps {
	question: Question;
	/** What the column is called. */
	name: string;
	choices: Choice[];
}

/** One line for each unknown value. An answer goes into the column's value table, or becomes a row filter. */
export function QuestionTable( props: Props ) {
	const { question, name, choices, headers, mapping, onChange } = props;
	const { step, kind, lines } = question;
	// A filter reads a column of the file, and never the result of a formula.
	const header = headers[ step.column ];
	const skip =
		header === undefined
			? []
			: [ { value: SKIP, label: __( 'Skip these rows', 'rowferry' ) } ];

	function renderPicker( picker: PickerProps, key: string ) {
		const line = lines.find( ( { value } ) => keyFor( value ) === key );

		if ( ! line ) {
			return <FallbackPicker { ...props } label={ picker.label } />;
		}

		const answer = ( value: string | undefined ) => {
			const isSkipped = value === SKIP;
			const table = withEntry(
				step.values,
				key,
				isSkipped ? undefined : value
			);
			const next = withValues( mapping, step.column, table );

			onChange(
				header === undefined
					? next
					: withSkip( next, header, line, isSkipped )
			);
		};
		const followsOthers = step.values?.[ OTHERS ] !== undefined;

		return (
			<ValuePicker
				label={ picker.label }
				unset={
					followsOthers
						? picker.unset
						: wordUnanswered( line.verdict, props )
				}
				value={ line.isSkipped ? SKIP : picker.value }
				choices={ [ ...choices, ...skip ] }
				onChange={ answer }
			/>
		);
	}

	return (
		<ValueTable
			label={ sprintf(
				/* translators: %s: A column's header. */
				__( 'Unknown values in %s', 'rowferry' ),
				name
			) }
			counts={ lines }
			values={ step.values }
			hasOthers={ kind === 'author' }
			renderPicker={ renderPicker }
			onChange={ ( table ) =>
				onChange( withValues( mapping, step.column, table ) )
			}
		/>
	);
}

// A value table's “all others” would also replace the authors that the site knows. The fallback leaves those alone.
function FallbackPicker( {
	label,
	choices,
	mapping,
	onChange,
}: Props & { label: string } ) {
	const chosen = mapping.options[ FALLBACK_AUTHOR ] ?? '';
	const isListed =
		! chosen || choices.some( ( { value } ) => value === chosen );

	return (
		<Select
			label={ label }
			hideLabelFromVision
			value={ chosen }
			options={ [
				{ value: '', label: __( 'Choose…', 'rowferry' ) },
				...choices,
				...( isListed ? [] : [ { value: chosen, label: chosen } ] ),
			] }
			onChange={ ( value ) =>
				onChange( {
					...mapping,
					options: { ...mapping.options, [ FALLBACK_AUTHOR ]: value },
				} )
			}
		/>
	);
}

function wordUnanswered(
	verdict: Verdict,
	{ question, mapping }: Props
): string {
	switch ( fateOf( verdict, question.kind, mapping.options ) ) {
		case 'known':
			return __( 'Keep as it is', 'rowferry' );
		case 'created':
			return __( 'A new user', 'rowferry' );
		case 'fallback':
			return __( 'As all others', 'rowferry' );
		default:
			return verdict === 'ambiguous'
				? __( 'Several users have this name. Choose…', 'rowferry' )
				: __( 'Choose…', 'rowferry' );
	}
}
