import { useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Field, Schema } from '../../../api/types';
import { Button } from '../../../components/controls';
import { formatNumber, shorten } from '../../../components/format';
import { wordProblemAt } from '../../../messages/outcomes';
import type { ColumnPreview, Sample } from '../../../review/preview-column';
import { Blank, StoredValue } from './stored-value';

interface Props {
	/** A column's header, or the label of a field that has no column. */
	name: string;
	/** Missing for a column that is left out. */
	field?: Field;
	schema: Schema;
	preview: ColumnPreview;
	isKey: boolean;
	/** Shown in place of the sample values. */
	source?: ReactNode;
	/** The choice of the field. */
	control: ReactNode;
	/** Which of the settings are set. */
	note: string;
	/** Shown under the row, such as a choice that the user has to make. */
	question?: ReactNode;
	/** Whether the question explains the problems, which are then not listed. */
	isAsking?: boolean;
	/** The settings, which open from the row. */
	children?: ReactNode;
}

/** One line of the mapping: where the values come from, their field, and what they become. */
export function FieldRow( props: Props ) {
	const { name, field, schema, preview, note, question, children } = props;
	const [ open, setOpen ] = useState( false );
	const { samples, feeds } = preview;
	const trouble = props.isAsking ? undefined : preview.trouble;
	const short = shorten( name, 60 );

	function renderResult( { result }: Sample, index: number ) {
		const isRefused = result?.problem?.severity === 'error';

		return (
			<li key={ index } dir="auto">
				{ isRefused && (
					<span className="rowferry-badge is-error">
						{ __( 'Problem', 'rowferry' ) }
					</span>
				) }
				{ ! isRefused && result && field && (
					<StoredValue
						value={ result.value }
						field={ field }
						schema={ schema }
					/>
				) }
			</li>
		);
	}

	return (
		<tbody
			className={ field || feeds.length > 0 ? undefined : 'is-left-out' }
		>
			<tr>
				<th scope="row">
					<bdi>{ short }</bdi>{ ' ' }
					{ props.isKey && (
						<span className="rowferry-badge is-update">
							{ __( 'Key', 'rowferry' ) }
						</span>
					) }
					{ note && <small title={ note }>{ note }</small> }
				</th>
				<td className="rowferry-mapping__source">
					{ props.source ?? <Samples samples={ samples } /> }
				</td>
				<td className="rowferry-mapping__field">
					<div>{ props.control }</div>
				</td>
				<td className="rowferry-mapping__result">
					{ field && (
						<ul className="rowferry-samples">
							{ samples.map( renderResult ) }
						</ul>
					) }
					{ ! field && feeds.length > 0 && (
						<span className="rowferry-quiet">
							{ sprintf(
								/* translators: %s: The names of one or more fields. */
								__( 'Used in %s', 'rowferry' ),
								shorten( feeds.join( ', ' ), 40 )
							) }
						</span>
					) }
				</td>
				<td className="rowferry-mapping__adjust">
					{ children && (
						<Button
							variant="tertiary"
							aria-expanded={ open }
							aria-label={ sprintf(
								/* translators: %s: A column's header. */
								__( 'Adjust %s', 'rowferry' ),
								short
							) }
							onClick={ () => setOpen( ! open ) }
						>
							{ __( 'Adjust', 'rowferry' ) }
						</Button>
					) }
				</td>
			</tr>
			{ trouble && (
				<Below>
					<p
						className={ `rowferry-problem is-${ trouble.problem.severity }` }
					>
						{ wordProblemAt(
							trouble.row,
							null,
							trouble.problem.message
						) }{ ' ' }
						{ wordExtent( preview ) }
					</p>
				</Below>
			) }
			{ question && <Below>{ question }</Below> }
			{ open && children && (
				<Below>
					<div
						className="rowferry-mapping__settings"
						role="group"
						aria-label={ sprintf(
							/* translators: %s: A column's header. */
							__( 'Settings for %s', 'rowferry' ),
							short
						) }
					>
						{ children }
					</div>
				</Below>
			) }
		</tbody>
	);
}

function Below( { children }: { children: ReactNode } ) {
	return (
		<tr className="rowferry-mapping__below">
			<td colSpan={ 5 }>{ children }</td>
		</tr>
	);
}

function Samples( { samples }: { samples: Sample[] } ) {
	return samples.length === 0 ? (
		<span className="rowferry-quiet">
			{ __( 'Blank in the first rows', 'rowferry' ) }
		</span>
	) : (
		<ul className="rowferry-samples">
			{ samples.map( ( { cell }, index ) => (
				<li key={ index } dir="auto">
					{ cell.trim() === '' ? <Blank /> : shorten( cell ) }
				</li>
			) ) }
		</ul>
	);
}

function wordExtent( { trouble, isMisfit }: ColumnPreview ): string {
	const more = ( trouble?.count ?? 1 ) - 1;

	if ( isMisfit ) {
		return __(
			'Most values do not fit. Is this the right field?',
			'rowferry'
		);
	}
	return more === 0
		? ''
		: sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'%s more of the first rows has a problem.',
					'%s more of the first rows have a problem.',
					more,
					'rowferry'
				),
				formatNumber( more )
			);
}
