import { __, _n, sprintf } from '@wordpress/i18n';
import { LinkButton } from '../../../components/controls';
import { formatNumber, shorten } from '../../../components/format';
import { ShortList } from '../../../components/short-list';
import { MASK } from '../../../recipe/check-row';
import { removeReplacement, restore, type Fixes } from '../../../recipe/fixes';
import { countRows } from '../../../recipe/row-ranges';
import { secretColumns } from '../../../review/cells';
import type { Review } from '../../../review/review';
import { useReviewing } from './reviewing';

interface Entry {
	text: string;
	undo: ( fixes: Fixes ) => Fixes;
	show?: () => void;
}

/** All that the user has changed, to take back one by one. */
export function FixList() {
	const { review, fix, onFilter } = useReviewing();
	const leftOut = countRows( review.recipe.fixes.leftOut ?? [] );
	const entries = [ ...replacements( review ), ...edits( review ) ];

	if ( leftOut > 0 ) {
		entries.unshift( {
			text: sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'%s row is left out.',
					'%s rows are left out.',
					leftOut,
					'rowferry'
				),
				formatNumber( leftOut )
			),
			undo: ( fixes ) => ( { ...fixes, leftOut: [] } ),
			show: () => onFilter( { by: 'left-out' } ),
		} );
	}
	return (
		<ShortList
			title={ __( 'Your changes', 'rowferry' ) }
			items={ entries }
			first={ 8 }
		>
			{ ( { text, undo, show } ) => (
				<>
					<span>{ text }</span>
					{ show && (
						<LinkButton onClick={ show }>
							{ __( 'Show', 'rowferry' ) }
						</LinkButton>
					) }
					<LinkButton onClick={ () => fix( undo ) }>
						{ __( 'Undo', 'rowferry' ) }
						<span className="screen-reader-text">: { text }</span>
					</LinkButton>
				</>
			) }
		</ShortList>
	);
}

function replacements( review: Review ): Entry[] {
	return ( review.recipe.fixes.replacements ?? [] ).map(
		( replacement ) => ( {
			text: sprintf(
				/* translators: 1: A column's header, 2: A text, 3: The text that replaces it. */
				__( 'In “%1$s”, “%2$s” is replaced with “%3$s”.', 'rowferry' ),
				header( review, replacement.column ),
				shown( review, replacement.column, replacement.from ),
				shown( review, replacement.column, replacement.to )
			),
			undo: ( fixes ) =>
				removeReplacement(
					fixes,
					fixes.replacements?.indexOf( replacement ) ?? -1
				),
		} )
	);
}

function edits( review: Review ): Entry[] {
	const { edits: all = {}, repaired = [] } = review.recipe.fixes;
	const repairs = repaired.map( ( row ): Entry => ( {
		text: sprintf(
			/* translators: %d: The number of a row. */
			__( 'Row %d is repaired.', 'rowferry' ),
			row
		),
		undo: ( fixes ) => restore( fixes, row ),
	} ) );
	const cells = Object.keys( all )
		.map( Number )
		.filter( ( row ) => ! repaired.includes( row ) )
		.flatMap( ( row ) =>
			Object.entries( all[ row ] ?? {} ).map(
				( [ column, cell ] ): Entry => ( {
					text: sprintf(
						/* translators: 1: The number of a row, 2: A column's header, 3: The text of a cell. */
						__( 'Row %1$d, “%2$s” is now “%3$s”.', 'rowferry' ),
						row,
						header( review, Number( column ) ),
						shown( review, Number( column ), cell )
					),
					undo: ( fixes ) => restore( fixes, row, Number( column ) ),
				} )
			)
		);

	return [ ...repairs, ...cells ];
}

function header( { file }: Review, column: number ): string {
	return shorten( file.table.columns[ column ] ?? '', 40 );
}

function shown(
	{ recipe }: Review,
	column: number,
	cell: string | null
): string {
	const secret = secretColumns( recipe.steps ).includes( column );

	return secret || cell === null ? MASK : shorten( cell, 60 );
}
