import { useMemo, useState } from '@wordpress/element';
import { __, isRTL, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Problem, Schema } from '../../../api/types';
import { Button } from '../../../components/controls';
import type { Row } from '../../../formats/csv/table';
import { namePlanned } from '../../../messages/outcomes';
import type { Recipe } from '../../../recipe/recipe';
import { previewRow } from '../../../review/preview';
import { ProblemText, RecordFields } from './record-fields';

interface Props {
	/** The file's first rows. */
	sample: Row[];
	recipe: Recipe;
	schema: Schema;
	/** Shown above the fields. */
	children?: ReactNode;
}

/** One record as it will be stored, with arrows to step through the first rows. */
export function RecordPreview( { sample, recipe, schema, children }: Props ) {
	const [ chosen, setChosen ] = useState( 0 );
	// Another reading of the file may have fewer rows.
	const index = Math.min( chosen, sample.length - 1 );
	const row = sample[ index ];
	const preview = useMemo(
		() => row && previewRow( row, recipe ),
		[ row, recipe ]
	);

	if ( ! preview ) {
		return null;
	}

	const { source, skipped, problems, cells } = preview;
	const renderArrow = ( label: string, to: number ) => (
		// A disabled button would drop the focus at the last row.
		<Button
			variant="tertiary"
			icon={
				to < index === isRTL() ? 'arrow-right-alt2' : 'arrow-left-alt2'
			}
			label={ label }
			aria-disabled={ ! sample[ to ] }
			onClick={ () => sample[ to ] && setChosen( to ) }
		/>
	);
	const renderProblem = ( problem: Problem, at: number ) => (
		<ProblemText key={ at } problem={ problem } />
	);

	return (
		<section
			className="rowferry-record"
			aria-label={ __( 'Preview of a record', 'rowferry' ) }
			// It scrolls when it is taller than the window.
			tabIndex={ 0 }
		>
			<header>
				<h3 aria-live="polite" aria-atomic>
					{ sprintf(
						/* translators: %d: The number of a row. */
						__( 'Preview of row %d', 'rowferry' ),
						source.number
					) }{ ' ' }
					{ skipped && (
						<span className="rowferry-badge is-skip">
							{ namePlanned( 'skip' ) }
						</span>
					) }
				</h3>
				{ renderArrow( __( 'Previous row', 'rowferry' ), index - 1 ) }
				{ renderArrow( __( 'Next row', 'rowferry' ), index + 1 ) }
			</header>
			{ children }
			{ problems.map( renderProblem ) }
			{ cells.length > 0 && (
				<RecordFields
					cells={ cells }
					recipe={ recipe }
					schema={ schema }
				/>
			) }
		</section>
	);
}
