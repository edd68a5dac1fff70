import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Message } from '../../../components/message';
import { hasFixes } from '../../../recipe/fixes';
import type { MappingProps } from './match-fields';

export function KeptFixes( { mapping, onChange }: MappingProps ) {
	return hasFixes( mapping.fixes ) ? (
		<Message
			status="info"
			text={ __(
				'The changes that you made in the review are kept.',
				'rowferry'
			) }
		>
			<Button
				onClick={ () => onChange( { ...mapping, fixes: undefined } ) }
			>
				{ __( 'Discard them', 'rowferry' ) }
			</Button>
		</Message>
	) : null;
}
