import { __, sprintf } from '@wordpress/i18n';
import { LinkButton } from '../../../components/controls';
import { formatTime } from '../../../components/format';
import { Message } from '../../../components/message';
import type { Mapping } from '../../../recipe/mapping';
import type { Draft } from '../shared/draft';

interface Props {
	draft: Draft;
	onChooseAgain: () => void;
}

/** Says what a reload could not bring back as it was. */
export function RestoredNotice( { draft, onChooseAgain }: Props ) {
	return (
		<>
			{ draft.copied && (
				<p className="rowferry-quiet">
					{ sprintf(
						/* translators: %s: A date and time. */
						__(
							'This is a copy of the file from %s. If you have edited the file since:',
							'rowferry'
						),
						formatTime( new Date( draft.copied ).toISOString() )
					) }{ ' ' }
					<LinkButton onClick={ onChooseAgain }>
						{ __( 'Read it again', 'rowferry' ) }
					</LinkButton>
				</p>
			) }
			{ draft.changed && (
				<Message
					status="warning"
					text={ __(
						'The file has changed. Your choices are kept, but no change to a single row. Check how its IDs, dates and numbers are read.',
						'rowferry'
					) }
				/>
			) }
			{ lacksSecret( draft.mapping ) && (
				<Message
					status="warning"
					text={ __(
						'A password that you typed was not kept. Type it again.',
						'rowferry'
					) }
				/>
			) }
		</>
	);
}

function lacksSecret( mapping: Mapping ): boolean {
	const { columns, fixed = [], computed = [] } = mapping;

	return (
		columns.some( ( column ) => column.default === null ) ||
		computed.some( ( { formula } ) => formula === null ) ||
		fixed.some( ( { value } ) => value === null )
	);
}
