import { __, sprintf } from '@wordpress/i18n';
import type { Schema } from '../../../api/types';
import { StoredValue } from './stored-value';
import type { Preview } from './use-preview';

const ROWS = 5;

interface Props {
	preview: Preview;
	schema: Schema;
	/** The field whose values are shown. There are none while it or its formula is unfinished. */
	name?: string;
}

/** What the first rows get in one field. */
export function FirstResults( { preview, schema, name }: Props ) {
	const { steps } = preview.recipe;
	const index = steps.findIndex( ( { field } ) => field.name === name );
	const field = steps[ index ]?.field;
	const results = preview.rows
		.flatMap( ( { source, cells } ) => {
			const cell = cells[ index ];

			return cell ? { row: source.number, ...cell } : [];
		} )
		.slice( 0, ROWS );
	const title = __( 'The first rows become', 'rowferry' );

	return (
		<section className="rowferry-formula__results" aria-label={ title }>
			<h2>{ title }</h2>
			{ ! field && (
				<p className="rowferry-quiet">
					{ __( 'Their values show here as you type.', 'rowferry' ) }
				</p>
			) }
			{ field && (
				<dl>
					{ results.map( ( { row, value, problem } ) => (
						<div key={ row }>
							<dt>
								{ sprintf(
									/* translators: %d: The number of a row. */
									__( 'Row %d', 'rowferry' ),
									row
								) }
							</dt>
							<dd dir="auto">
								{ problem?.severity === 'error' ? (
									<span className="rowferry-problem is-error">
										{ problem.message }
									</span>
								) : (
									<StoredValue
										{ ...{ value, field, schema } }
										length={ 160 }
									/>
								) }
							</dd>
						</div>
					) ) }
				</dl>
			) }
		</section>
	);
}
