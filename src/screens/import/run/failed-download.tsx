import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { saveFile } from '../../../components/save-file';
import type { Review } from '../../../review/review';
import { outcomeOf } from '../../../review/row-state';
import { FailedRows } from '../../../runner/failed-rows';

export function saveFailed( rows: Blob, fileName: string ): void {
	saveFile(
		rows,
		`${ fileName.replace( /(?:-failed)?\.\w+$/, '' ) }-failed.csv`,
		'text/csv'
	);
}

/** The refused rows of a review, for those who would rather correct them in their spreadsheet. */
export function RefusedDownload( { review }: { review: Review } ) {
	async function save() {
		const failed = new FailedRows( review );
		const parts = [ new Blob( [ failed.header() ] ) ];

		for await ( const rows of review.rows(
			( state ) => outcomeOf( state ) === 'error'
		) ) {
			const lines = failed.lines(
				rows.map( ( { source, plan } ) => [ source, plan ] )
			);

			parts.push( new Blob( [ lines ] ) );
		}
		saveFailed( new Blob( parts ), review.file.name );
	}

	return review.counts.error === 0 ? null : (
		<Button variant="tertiary" onClick={ save }>
			{ __( 'Download refused rows', 'rowferry' ) }
		</Button>
	);
}
