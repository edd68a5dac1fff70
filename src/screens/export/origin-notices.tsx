import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../components/controls';
import { shorten } from '../../components/format';
import { Message } from '../../components/message';
import { withColumnAt } from '../../export/columns';
import type { LoadedSelection } from '../../export/draft';
import type { Origin } from './origin';
import type { DraftProps } from './use-draft';
import { wordLabels } from './wording';

interface Props {
	origin: Origin;
	loaded?: LoadedSelection;
	ready?: DraftProps;
}

/** Says where the page differs from the template or link that it started from. */
export function OriginNotices( { origin, loaded, ready }: Props ) {
	const {
		missingFields = [],
		missingFilters = [],
		withheld = [],
	} = loaded ?? {};
	const waiting = withheld.filter(
		( { column } ) =>
			! ready?.draft.columns.some(
				( { field } ) => field === column.field
			)
	);
	const include = () =>
		ready?.edit( ( draft ) => ( {
			columns: waiting.reduce(
				( all, { column, index } ) =>
					withColumnAt( all, column, index ),
				draft.columns
			),
		} ) );

	return (
		<>
			{ origin.problem && (
				<Message status="error" text={ origin.problem } />
			) }
			{ missingFields.length > 0 && (
				<Message
					status="warning"
					text={ sprintf(
						/* translators: %s: A list of fields. */
						__(
							'These columns are left out, because they no longer exist or you may not export them: %s',
							'rowferry'
						),
						shorten( missingFields.join( ', ' ), 500 )
					) }
				/>
			) }
			{ missingFilters.length > 0 && (
				<Message
					status="warning"
					text={ sprintf(
						/* translators: %s: A list of filters. */
						__(
							'These filters are not available, so the file may have more rows than you expect: %s',
							'rowferry'
						),
						shorten( missingFilters.join( ', ' ), 500 )
					) }
				/>
			) }
			{ waiting.length > 0 && (
				<Message
					status="warning"
					text={ sprintf(
						/* translators: %s: A list of columns, such as "Password hash". */
						__(
							'These columns hold sensitive data, and stay out of the file unless you include them: %s',
							'rowferry'
						),
						wordLabels( waiting.map( ( { column } ) => column ) )
					) }
				>
					<Button onClick={ include }>
						{ __( 'Include sensitive columns', 'rowferry' ) }
					</Button>
				</Message>
			) }
		</>
	);
}
