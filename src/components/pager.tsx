import { __ } from '@wordpress/i18n';
import { Button } from './controls';

interface Props {
	onPrevious?: () => void;
	onNext?: () => void;
}

export function Pager( { onPrevious, onNext }: Props ) {
	return onPrevious || onNext ? (
		<div className="rowferry-actions">
			<Button disabled={ ! onPrevious } onClick={ onPrevious }>
				{ __( 'Previous page', 'rowferry' ) }
			</Button>
			<Button disabled={ ! onNext } onClick={ onNext }>
				{ __( 'Next page', 'rowferry' ) }
			</Button>
		</div>
	) : null;
}
