import { Button } from '@wordpress/components';
import { __, sprintf } from '@wordpress/i18n';
import type { Conflict, Side } from '../../../api/types';
import { ChangeSide, usePieces } from '../../../components/change';

interface Props {
	/** What the user calls the field. */
	label: string;
	conflict: Conflict;
	/** Whether the site no longer has the row's record. */
	isDeleted: boolean;
	onPick: ( side: Side ) => void;
}

/** The site's value beside the file's, each with the button that keeps it. */
export function ConflictChoice( {
	label,
	conflict,
	isDeleted,
	onPick,
}: Props ) {
	const pieces = usePieces( conflict.site, conflict.file );
	const sides = [
		{
			side: 'site',
			place: __( 'On the site', 'rowferry' ),
			value: isDeleted ? (
				<em>{ __( 'deleted', 'rowferry' ) }</em>
			) : (
				<ChangeSide pieces={ pieces } without="added" />
			),
			action: isDeleted
				? __( 'Leave it deleted', 'rowferry' )
				: __( 'Keep the site’s', 'rowferry' ),
		},
		{
			side: 'file',
			place: __( 'In the file', 'rowferry' ),
			value: <ChangeSide pieces={ pieces } without="removed" />,
			action: isDeleted
				? __( 'Create it again', 'rowferry' )
				: __( 'Use the file’s', 'rowferry' ),
		},
	] as const;

	return (
		<div
			className="rowferry-conflict"
			role="group"
			aria-label={ sprintf(
				/* translators: %s: The name of a field, such as Title. */
				__( 'Conflict in “%s”', 'rowferry' ),
				label
			) }
		>
			{ sides.map( ( { side, place, value, action } ) => (
				<div key={ side }>
					<span className="rowferry-quiet">{ place }</span>
					<span dir="auto">{ value }</span>
					<Button
						variant="secondary"
						isPressed={ conflict.pick === side }
						onClick={ () => onPick( side ) }
					>
						{ action }
					</Button>
				</div>
			) ) }
		</div>
	);
}
