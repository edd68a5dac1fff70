import { __, sprintf } from '@wordpress/i18n';
import type { Field } from '../../../../api/types';
import { Checkbox, Select } from '../../../../components/controls';
import { holdsBlocks, holdsHtml } from '../../../../recipe/content';
import type { Column } from '../../../../recipe/mapping';

interface Props {
	target: string;
	field: Field;
	choices: Column;
	onChange: ( choices: Column ) => void;
	looksLikeMarkdown?: boolean;
}

/** What the cells of a field that holds HTML are written in, and whether they are stored as blocks. */
export function ContentControl( props: Props ) {
	const { target, field, choices, onChange, looksLikeMarkdown } = props;
	const applies = holdsHtml( field, target ) && ! choices.as;
	const hint =
		! choices.content && looksLikeMarkdown
			? __( 'This looks like Markdown.', 'rowferry' )
			: undefined;

	// A template may have a choice that the field cannot take, which has to be taken back here.
	if ( ! applies && ! choices.content && ! choices.blocks ) {
		return null;
	}
	return (
		<div className="rowferry-fields">
			<Select
				label={ sprintf(
					/* translators: %s: A field's label. The choices are HTML, plain text and Markdown. */
					__( '%s is written in', 'rowferry' ),
					field.label
				) }
				help={ hint }
				value={ choices.content ?? 'html' }
				options={ {
					html: __( 'HTML', 'rowferry' ),
					text: __( 'Plain text', 'rowferry' ),
					markdown: __( 'Markdown', 'rowferry' ),
				} }
				onChange={ ( content ) =>
					onChange( {
						...choices,
						content: content === 'html' ? undefined : content,
					} )
				}
			/>
			{ ( holdsBlocks( field, target ) || choices.blocks ) && (
				<Checkbox
					label={ __( 'Store as blocks', 'rowferry' ) }
					value={ !! choices.blocks }
					onChange={ ( blocks ) =>
						onChange( { ...choices, blocks: blocks || undefined } )
					}
				/>
			) }
		</div>
	);
}
