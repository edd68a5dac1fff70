import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Message } from '../../../components/message';
import { hasSameHeaders, type Template } from '../../../recipe/template';
import type { SavedTemplate } from '../../../runner/templates';

interface Props {
	saved: SavedTemplate[];
	headers: string[];
	/** The name of the template in use. */
	used?: string;
	onUse: ( template: Template ) => void;
}

export function TemplateOffer( { saved, headers, used, onUse }: Props ) {
	const fitting = saved
		.map( ( { template } ) => template )
		.filter( ( template ) => hasSameHeaders( template, headers ) );

	if ( used !== undefined ) {
		return (
			<Message
				status="success"
				text={ sprintf(
					/* translators: %s: The name of a template. */
					__( 'Using the template “%s”.', 'rowferry' ),
					used
				) }
			/>
		);
	}
	return fitting.length === 0 ? null : (
		<Message
			status="info"
			text={ __(
				'A saved template has the same headers as this file.',
				'rowferry'
			) }
		>
			<div className="rowferry-actions">
				{ fitting.map( ( template ) => (
					<Button
						key={ template.name }
						onClick={ () => onUse( template ) }
					>
						{ sprintf(
							/* translators: %s: The name of a template. */
							__( 'Use “%s”', 'rowferry' ),
							template.name
						) }
					</Button>
				) ) }
			</div>
		</Message>
	);
}
