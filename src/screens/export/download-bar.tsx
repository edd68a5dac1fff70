import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { Selection } from '../../api/types';
import { Button } from '../../components/controls';
import type { Column } from '../../export/columns';
import { api, withLogin } from '../shared/api';
import { download } from '../shared/download';
import { BackgroundButton } from './background-button';
import { isRefusal, type PreviewState } from './use-preview';
import {
	wordColumnCount,
	wordColumnGap,
	wordCount,
	wordLabels,
} from './wording';

// Beyond this, a host's time limit may cut a download short.
const LARGE_ROWS = 50_000;

interface Props {
	selection?: Selection;
	columns: Column[];
	preview: PreviewState;
	onStart: ( token: string ) => void;
}

export function DownloadBar( { selection, columns, preview, onStart }: Props ) {
	const [ checking, setChecking ] = useState( false );
	const gap = preview.refused
		? __( 'Correct the filters to download.', 'rowferry' )
		: selection && wordColumnGap( columns );
	const secrets = columns.filter( ( { field } ) => field.secret );
	const count =
		preview.shown && ! preview.error && wordCount( preview.shown );
	const large = !! count && ( preview.shown?.count ?? Infinity ) > LARGE_ROWS;

	async function start( chosen: Selection ) {
		setChecking( true );

		const refused = preview.loading && ( await hasBadFilter( chosen ) );

		setChecking( false );
		if ( ! refused ) {
			onStart( download( chosen ) );
		}
	}

	return (
		<>
			<Button
				variant="primary"
				isBusy={ checking }
				disabled={ ! selection || !! gap }
				onClick={ () => selection && ! checking && start( selection ) }
			>
				{ __( 'Download CSV', 'rowferry' ) }
			</Button>
			<BackgroundButton selection={ gap ? undefined : selection } />
			<span
				role="status"
				className={ `rowferry-summary ${ gap ? 'is-gap' : '' }` }
			>
				{ selection &&
					( gap ??
						[ count, wordColumnCount( columns.length ) ]
							.filter( Boolean )
							.join( ' · ' ) ) }
			</span>
			{ large && ! gap && (
				<span className="rowferry-badge is-update">
					{ __(
						'An export this large is safer in the background.',
						'rowferry'
					) }
				</span>
			) }
			{ secrets.length > 0 && (
				<span className="rowferry-badge is-warning">
					{ sprintf(
						/* translators: %s: A list of columns, such as "Password hash". */
						__( 'Includes sensitive data: %s', 'rowferry' ),
						wordLabels( secrets )
					) }
				</span>
			) }
		</>
	);
}

// The error page of a refused download would replace the user's choices. `ids: []` checks the filters and counts no
// rows.
async function hasBadFilter( selection: Selection ): Promise< boolean > {
	if ( Object.keys( selection.filters ?? {} ).length === 0 ) {
		return false;
	}
	return withLogin( () =>
		api.export.preview( { ...selection, ids: [] } )
	).then( () => false, isRefusal );
}
