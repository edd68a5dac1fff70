import { DropZone, FormFileUpload, Spinner } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';

interface Props {
	/** Whether a file is being read. */
	busy: boolean;
	onFile: ( file: File ) => void;
}

export function FileDrop( { busy, onFile }: Props ) {
	const take = ( file?: File ) => file && onFile( file );

	return (
		<div className="rowferry-drop">
			{ busy ? (
				<p role="status">
					<Spinner /> { __( 'Reading the file…', 'rowferry' ) }
				</p>
			) : (
				<>
					<p className="rowferry-drop__title">
						{ __( 'Drop a CSV file here', 'rowferry' ) }
					</p>
					<FormFileUpload
						onChange={ ( event ) =>
							take( event.currentTarget.files?.[ 0 ] )
						}
						render={ ( { openFileDialog } ) => (
							<Button
								variant="primary"
								onClick={ openFileDialog }
							>
								{ __( 'Choose a file', 'rowferry' ) }
							</Button>
						) }
					/>
					<p className="rowferry-quiet">
						{ __(
							'Any separator or encoding, up to 2 GB. It is read here in your browser, so the site’s upload limit does not apply.',
							'rowferry'
						) }
					</p>
					<DropZone
						label={ __( 'Drop to read the file', 'rowferry' ) }
						onFilesDrop={ ( files ) => take( files[ 0 ] ) }
					/>
				</>
			) }
		</div>
	);
}
