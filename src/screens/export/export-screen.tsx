import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Field } from '../../api/types';
import { Button, Checkbox } from '../../components/controls';
import { TaskState } from '../../components/task-state';
import { Step } from '../../components/step';
import { TypeSelect } from '../../components/type-select';
import { useTask } from '../../components/use-task';
import { api } from '../api';
import { download } from '../download';
import type { Targets } from '../with-targets';
import { DownloadStatus } from './download-status';

export function ExportScreen( { targets }: { targets: Targets } ) {
	const [ { target, type }, setKind ] = useState( {
		target: targets[ 0 ].name,
		type: targets[ 0 ].types[ 0 ]?.value ?? '',
	} );
	const [ ticks, setTicks ] = useState< Record< string, boolean > >( {} );
	const [ token, setToken ] = useState< string >();
	const task = useTask(
		() => api.exportFields( target, type ),
		[ target, type ]
	);
	const fields = task.value ?? [];
	const isTicked = ( field: Field ) =>
		ticks[ field.name ] ?? ! field.optional;
	const chosen = fields.filter( isTicked ).map( ( { name } ) => name );
	// Passwords and protected fields are ticked one by one.
	const tickAll = ( on: boolean ) =>
		setTicks(
			Object.fromEntries(
				fields.map( ( { name, optional } ) => [
					name,
					on && ! optional,
				] )
			)
		);
	const groups: [ string, Field[] ][] = [
		[
			__( 'Columns', 'rowferry' ),
			fields.filter( ( field ) => field.type !== 'meta' ),
		],
		[
			__( 'Custom fields', 'rowferry' ),
			fields.filter( ( field ) => field.type === 'meta' ),
		],
	];

	function start() {
		const fresh = crypto
			.getRandomValues( new Uint32Array( 4 ) )
			.join( '-' );

		download( { target, type, fields: chosen, token: fresh } );
		setToken( fresh );
		window.scrollTo( 0, 0 );
	}

	return (
		<Step
			title={ __( 'Choose what to export', 'rowferry' ) }
			subtitle={ __(
				'The file opens in any spreadsheet, and imports again as it is.',
				'rowferry'
			) }
			actions={
				<>
					<Button
						variant="primary"
						disabled={ chosen.length === 0 }
						onClick={ start }
					>
						{ __( 'Download CSV', 'rowferry' ) }
					</Button>
					<Button
						variant="tertiary"
						onClick={ () => tickAll( chosen.length === 0 ) }
					>
						{ chosen.length === 0
							? __( 'Choose the usual columns', 'rowferry' )
							: __( 'Clear all columns', 'rowferry' ) }
					</Button>
				</>
			}
		>
			{ token && <DownloadStatus key={ token } token={ token } /> }
			<div className="rowferry-fields">
				<TypeSelect
					label={ __( 'Export', 'rowferry' ) }
					targets={ targets }
					target={ target }
					type={ type }
					onChange={ ( { name }, value ) => {
						setKind( { target: name, type: value } );
						setTicks( {} );
					} }
				/>
			</div>
			{ ! task.value && <TaskState task={ task } /> }
			{ groups
				.filter( ( [ , group ] ) => group.length > 0 )
				.map( ( [ title, group ] ) => (
					<div
						key={ title }
						role="group"
						aria-label={ title }
						className="rowferry-stack"
					>
						<h3>{ title }</h3>
						<div className="rowferry-columns">
							{ group.map( ( field ) => (
								<Checkbox
									key={ field.name }
									label={ field.label }
									value={ isTicked( field ) }
									onChange={ ( on ) =>
										setTicks( {
											...ticks,
											[ field.name ]: on,
										} )
									}
								/>
							) ) }
						</div>
					</div>
				) ) }
		</Step>
	);
}
