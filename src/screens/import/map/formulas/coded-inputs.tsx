import { __, sprintf } from '@wordpress/i18n';
import type { Schema } from '../../../../api/types';
import { LinkButton } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import {
	translateApart,
	translatesToCodes,
} from '../../../../recipe/choose-field';
import type { Input } from '../../../../recipe/compile-formula';
import type { Mapping } from '../../../../recipe/mapping';
import type { Step } from '../../../../recipe/recipe';

interface Props {
	inputs: Input[];
	headers: string[];
	schema: Schema;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

/** The columns of a formula that are translated for their own field, so that it reads `publish` for “For sale”. */
export function codedInputs( step: Step | undefined, schema: Schema ): Input[] {
	return Object.values( step?.formula?.inputs ?? {} ).filter( ( input ) =>
		translatesToCodes( input, schema )
	);
}

export function CodedInputs( props: Props ) {
	const { inputs, headers, schema, mapping, onChange } = props;

	return (
		<>
			{ inputs.map( ( { column, header } ) => (
				<p key={ column } className="rowferry-problem is-warning">
					{ sprintf(
						/* translators: %s: A column's header. */
						__(
							'This gets the values of “%s” as they are translated for its own field.',
							'rowferry'
						),
						shorten( header, 40 )
					) }{ ' ' }
					<LinkButton
						onClick={ () =>
							onChange(
								translateApart(
									mapping,
									schema,
									headers,
									column
								)
							)
						}
					>
						{ __( 'Use the file’s words', 'rowferry' ) }
					</LinkButton>
				</p>
			) ) }
		</>
	);
}
