import { __ } from '@wordpress/i18n';
import type { Choice, Field } from '../../api/types';
import { Select, Text } from '../../components/controls';

interface Props {
	filter: Field;
	value: string;
	/** For a choice that cannot be left open. */
	required?: boolean;
	onChange: ( value: string ) => void;
}

export function FilterControl( { filter, required, ...control }: Props ) {
	const props = {
		...control,
		label: filter.label,
		help: filter.help || undefined,
	};
	const list = `rowferry-suggestions-${ filter.name }`;

	if ( filter.type === 'choice' ) {
		const any = required
			? []
			: [ { value: '', label: __( 'Any', 'rowferry' ) } ];
		const options = withValue(
			[ ...any, ...filter.choices ],
			control.value
		);

		return <Select { ...props } options={ options } />;
	}
	if ( filter.type === 'date' ) {
		// A date input would hide a value that it cannot read, although that still filters.
		const isReadable = /^(\d{4,}-\d\d-\d\d)?$/.test( control.value );

		return <Text { ...props } type={ isReadable ? 'date' : undefined } />;
	}
	return (
		<div>
			<Text
				{ ...props }
				list={ filter.choices.length > 0 ? list : undefined }
				autoComplete="off"
			/>
			<datalist id={ list }>
				{ filter.choices.map( ( { value, label } ) => (
					<option key={ value } value={ value }>
						{ label }
					</option>
				) ) }
			</datalist>
		</div>
	);
}

// A link or a template can bring another value, such as a list of several choices.
function withValue( choices: Choice[], value: string ): Choice[] {
	const labels = new Map(
		choices.map( ( choice ) => [ choice.value, choice.label ] )
	);
	const label = value
		.split( ',' )
		.map( ( part ) => labels.get( part ) ?? part )
		.join( ', ' );

	return labels.has( value ) ? choices : [ ...choices, { value, label } ];
}
