import { __, sprintf } from '@wordpress/i18n';
import type { Job } from '../../../api/types';
import { LinkButton } from '../../../components/controls';
import { formatTime, shorten } from '../../../components/format';
import { Message } from '../../../components/message';
import { OWN_ID, SOURCE_ID, type Mapping } from '../../../recipe/mapping';
import { useTargets } from '../../shared/targets';
import { useAction } from '../../shared/use-action';
import { guessAgain, type Draft, type Recalled } from '../shared/draft';

interface Props {
	draft: Draft;
	onChange: ( draft: Draft ) => void;
}

/** Says which import the choices come from, and names those that should not go unnoticed. */
export function RecalledNotice( { draft, onChange }: Props ) {
	const targets = useTargets();
	const { error, act } = useAction< true >();
	const { recalled, mapping } = draft;

	if ( ! recalled ) {
		return null;
	}

	const cautions = [
		...wordUndone( recalled.job ),
		...wordRiskyChoices( mapping ),
		...wordIds( recalled, mapping ),
		...wordDifferences( recalled ),
	];
	const origin = sprintf(
		/* translators: 1: A file's name, 2: A date and time. */
		__( 'Using the choices from your import of %1$s on %2$s.', 'rowferry' ),
		shorten( recalled.job.file_name, 60 ),
		formatTime( recalled.job.started )
	);
	const startAfresh = () =>
		act( true, async () => onChange( await guessAgain( draft, targets ) ) );

	return (
		<>
			<Message
				status={ cautions.length > 0 ? 'warning' : 'info' }
				text={ [ origin, ...cautions ].join( ' ' ) }
			>
				<LinkButton onClick={ startAfresh }>
					{ __( 'Start from a fresh guess', 'rowferry' ) }
				</LinkButton>
			</Message>
			{ error && <Message status="error" text={ error } /> }
		</>
	);
}

function wordUndone( { state }: Job ): string[] {
	return state === 'undone' || state === 'undoing'
		? [ __( 'That import was undone.', 'rowferry' ) ]
		: [];
}

function wordRiskyChoices( mapping: Mapping ): string[] {
	const {
		blanks,
		conflicts,
		stamps,
		reformatted,
		only = [],
		lists = {},
	} = mapping;
	const words = [];

	if ( only.length > 0 ) {
		words.push(
			sprintf(
				/* translators: %s: A list of column headers. */
				__( 'Rows are filtered by %s.', 'rowferry' ),
				[ ...new Set( only.map( ( { header } ) => header ) ) ].join(
					', '
				)
			)
		);
	}
	if ( Object.values( lists ).includes( 'remove' ) ) {
		words.push(
			__(
				'The names in a list are removed from the records.',
				'rowferry'
			)
		);
	}
	if ( blanks === 'clear' ) {
		words.push( __( 'Blank cells clear their fields.', 'rowferry' ) );
	}
	if ( conflicts === 'file' || stamps === 'ignore' ) {
		words.push(
			__( 'The file overwrites edits made on the site.', 'rowferry' )
		);
	} else if ( conflicts === 'site' ) {
		words.push( __( 'The site wins every conflict.', 'rowferry' ) );
	}
	if ( reformatted === 'import' ) {
		words.push(
			__( 'A spreadsheet’s reformatting is imported.', 'rowferry' )
		);
	}
	return words;
}

function wordIds( { ids }: Recalled, { match }: Mapping ): string[] {
	if ( match === SOURCE_ID && ids === 'elsewhere' ) {
		return [
			__(
				'This file’s IDs do not fit this site’s records, so they are now taken as another site’s.',
				'rowferry'
			),
		];
	}
	if ( match === OWN_ID && ids ) {
		return [ __( 'The IDs are taken as this site’s own.', 'rowferry' ) ];
	}
	return [];
}

function wordDifferences( recalled: Recalled ): string[] {
	const { hasLayout, isReread, lacking } = recalled;
	const words = [];

	if ( hasLayout ) {
		words.push(
			__( 'The file is read the way you set it then.', 'rowferry' )
		);
	}
	if ( isReread ) {
		words.push(
			__(
				'This file is written differently, so its dates and numbers are read anew.',
				'rowferry'
			)
		);
	}
	if ( lacking.length > 0 ) {
		words.push(
			sprintf(
				/* translators: %s: A list of fields and options. */
				__( 'Not available now, and left out: %s.', 'rowferry' ),
				lacking.join( ', ' )
			)
		);
	}
	return words;
}
