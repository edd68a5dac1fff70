import { Spinner } from '@wordpress/components';
import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../components/controls';
import { formatNumber } from '../../components/format';
import { Message } from '../../components/message';
import { headerOf, type Column } from '../../export/columns';
import type { PreviewState } from './use-preview';
import { wordCount } from './wording';

interface Props {
	preview: PreviewState;
	columns: Column[];
}

export function PreviewTable( { preview, columns }: Props ) {
	const { shown, loading, error, refused, retry } = preview;

	return (
		<section
			className="rowferry-part"
			aria-label={ __( 'Preview', 'rowferry' ) }
			aria-busy={ loading }
		>
			<header>
				<h3>{ __( 'Preview', 'rowferry' ) }</h3>
				{ shown && ! error && (
					<span className="rowferry-quiet">
						{ wordExtent( shown ) }
					</span>
				) }
				{ loading && <Spinner /> }
			</header>
			{ error && refused && <Message status="error" text={ error } /> }
			{ error && ! refused && (
				<Message
					status="warning"
					text={ sprintf(
						/* translators: %s: An error message. */
						__(
							'There is no preview, but the download may still work. %s',
							'rowferry'
						),
						error
					) }
				>
					<Button onClick={ retry }>
						{ __( 'Try again', 'rowferry' ) }
					</Button>
				</Message>
			) }
			{ ! error && <Rows shown={ shown } columns={ columns } /> }
		</section>
	);
}

type Shown = NonNullable< PreviewState[ 'shown' ] >;

function wordExtent( shown: Shown ): string {
	return shown.count === shown.rows.length || shown.rows.length === 0
		? wordCount( shown )
		: sprintf(
				/* translators: 1: A count, such as "120 rows", 2: How many of them are shown. */
				__( '%1$s, starting with these %2$s', 'rowferry' ),
				wordCount( shown ),
				formatNumber( shown.rows.length )
			);
}

function Rows( { shown, columns }: { shown?: Shown; columns: Column[] } ) {
	if ( ! shown || shown.count === 0 || columns.length === 0 ) {
		return <p className="rowferry-empty">{ wordEmpty( shown ) }</p>;
	}

	const places = new Map(
		shown.fields.map( ( name, place ) => [ name, place ] )
	);

	return (
		<div
			className="rowferry-scroll"
			role="group"
			aria-label={ __( 'First rows', 'rowferry' ) }
			tabIndex={ 0 }
		>
			<table className="rowferry-table rowferry-preview">
				<thead>
					<tr>
						{ columns.map( ( column ) => (
							<th
								key={ column.field.name }
								scope="col"
								dir="auto"
							>
								{ headerOf( column ) }
							</th>
						) ) }
					</tr>
				</thead>
				<tbody>
					{ shown.rows.map( ( row, index ) => (
						<tr key={ index }>
							{ columns.map( ( { field: { name } } ) => (
								<td key={ name } dir="auto">
									{ row[ places.get( name ) ?? -1 ] ?? '…' }
								</td>
							) ) }
						</tr>
					) ) }
				</tbody>
			</table>
		</div>
	);
}

function wordEmpty( shown?: Shown ): string {
	if ( ! shown ) {
		return __( 'Loading the first rows…', 'rowferry' );
	}
	return shown.count === 0
		? __(
				'No rows match. The file would have only its headers.',
				'rowferry'
			)
		: __( 'Choose columns to see the first rows.', 'rowferry' );
}
