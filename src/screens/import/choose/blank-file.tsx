import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Message } from '../../../components/message';
import { saveFile } from '../../../components/save-file';
import { escapeFormula } from '../../../formats/csv/formula';
import { writeRow } from '../../../formats/csv/write';
import { appliesTo } from '../../../recipe/mapping';
import { api } from '../../shared/api';
import { TypeSelect } from '../../shared/type-select';
import { useAction } from '../../shared/use-action';
import { firstType, useTargets } from '../../shared/targets';

/** A header to fill in, for those who have no file yet. */
export function BlankFile() {
	const targets = useTargets();
	const [ { target, type }, setKind ] = useState( firstType( targets ) );
	const { error, act } = useAction< true >();

	async function save() {
		const { fields } = await api.schema( target, type );
		const usual = fields.filter(
			( field ) =>
				! field.read_only &&
				! field.optional &&
				appliesTo( field, type )
		);
		const header = writeRow(
			usual.map( ( { name } ) => escapeFormula( name ) )
		);

		saveFile(
			`\uFEFF${ header }`,
			`${ target }-${ type }.csv`,
			'text/csv'
		);
	}

	return (
		<details>
			<summary>
				{ __( 'No file yet? Start from a blank one', 'rowferry' ) }
			</summary>
			<div className="rowferry-stack">
				<div className="rowferry-actions is-form">
					<TypeSelect
						label={ __( 'Blank file for', 'rowferry' ) }
						target={ target }
						type={ type }
						onChange={ ( { name }, value ) =>
							setKind( { target: name, type: value } )
						}
					/>
					<Button onClick={ () => act( true, save ) }>
						{ __( 'Download a blank CSV', 'rowferry' ) }
					</Button>
				</div>
				{ error && <Message status="error" text={ error } /> }
			</div>
		</details>
	);
}
