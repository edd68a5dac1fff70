import { useMemo } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { abridge, diffWords, type Piece } from '../review/word-diff';

// A grid cell has room for the first change only, so its limits are small.
const BRIEF = { context: 14, longest: 100, pieces: 12 };
const FULL = { context: 120, longest: 3000, pieces: 900 };

/** Two texts as the pieces that they share and those that differ. Long pieces are abridged. */
export function usePieces(
	before: string,
	after: string,
	brief?: boolean
): Piece[] {
	return useMemo( () => {
		const limits = brief ? BRIEF : FULL;
		const all = diffWords( before, after );
		const long =
			Math.max( before.length, after.length ) > 2 * limits.context;

		return (
			long ? abridge( all, limits.context, limits.longest ) : all
		).slice( 0, limits.pieces );
	}, [ before, after, brief ] );
}

interface Props {
	before: string;
	after: string;
	brief?: boolean;
}

/** An old value and the new one, with the words that differ marked. */
export function Change( { before, after, brief }: Props ) {
	const pieces = usePieces( before, after, brief );

	return (
		<span className="rowferry-change">
			<span className="screen-reader-text">
				{ __( 'Now:', 'rowferry' ) }{ ' ' }
			</span>
			<span className="rowferry-change__old" dir="auto">
				<ChangeSide pieces={ pieces } without="added" />
			</span>

			<span className="screen-reader-text">
				{ ' ' }
				{ __( 'After the import:', 'rowferry' ) }{ ' ' }
			</span>
			<span className="rowferry-change__new" dir="auto">
				<ChangeSide pieces={ pieces } without="removed" />
			</span>
		</span>
	);
}

/** One of the two texts. */
export function ChangeSide( {
	pieces,
	without,
}: {
	pieces: Piece[];
	without: Piece[ 'kind' ];
} ) {
	const own = pieces.filter( ( { kind } ) => kind !== without );

	if ( own.length === 0 ) {
		return (
			<em className="rowferry-quiet">{ __( 'blank', 'rowferry' ) }</em>
		);
	}
	return (
		<>
			{ own.map( ( { kind, text }, index ) => {
				const Tag = (
					{ same: 'span', removed: 'del', added: 'ins' } as const
				 )[ kind ];

				return <Tag key={ index }>{ text }</Tag>;
			} ) }
		</>
	);
}
