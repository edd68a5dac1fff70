import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button, Text } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import { writePlaceholder } from '../../../../recipe/formula/write';
import { isOwnHeader } from '../../../../recipe/left-out';

const SHOWN = 24;

interface Props {
	headers: string[];
	/** Further texts that can be inserted, by their labels. */
	marks: [ string, string ][];
	onInsert: ( text: string ) => void;
}

/** A button for each column, which puts it into the formula. */
export function ColumnButtons( { headers, marks, onInsert }: Props ) {
	const [ search, setSearch ] = useState( '' );
	const sought = search.trim().toLowerCase();
	const columns = headers
		.flatMap( ( header, column ) =>
			! isOwnHeader( header ) && header.toLowerCase().includes( sought )
				? column
				: []
		)
		.slice( 0, SHOWN );

	return (
		<fieldset className="rowferry-formula__buttons">
			<legend>{ __( 'Click a column to insert it', 'rowferry' ) }</legend>
			{ headers.length > SHOWN && (
				<Text
					type="search"
					label={ __( 'Find a column', 'rowferry' ) }
					placeholder={ __( 'Find a column', 'rowferry' ) }
					hideLabelFromVision
					value={ search }
					onChange={ setSearch }
				/>
			) }
			{ columns.map( ( column ) => (
				<Button
					key={ column }
					onClick={ () =>
						onInsert( writePlaceholder( column, [], headers ) )
					}
				>
					<bdi>{ shorten( headers[ column ] ?? '', 30 ) }</bdi>
				</Button>
			) ) }
			{ marks.map( ( [ label, mark ] ) => (
				<Button
					key={ mark }
					variant="tertiary"
					onClick={ () => onInsert( mark ) }
				>
					{ label }
				</Button>
			) ) }
		</fieldset>
	);
}
