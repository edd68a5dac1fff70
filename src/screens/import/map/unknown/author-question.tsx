import { useEffect, useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import type { Choice } from '../../../../api/types';
import { Checkbox, Text } from '../../../../components/controls';
import { formatNumber } from '../../../../components/format';
import { TaskState } from '../../../../components/task-state';
import { useTask } from '../../../../components/use-task';
import {
	CREATE_AUTHORS,
	type Question,
} from '../../../../review/unknown-values';
import { api, retrying } from '../../../shared/api';
import { QuestionTable, type AnswerProps } from './question-table';

const TYPING_PAUSE_MS = 300;

/** The unknown authors, each with a list of users. A search puts any of the site's users at the top of those lists. */
export function AuthorQuestion(
	props: AnswerProps & { question: Question; name: string }
) {
	const { question, schema, mapping, onChange } = props;
	const [ search, setSearch ] = useState( '' );
	const [ users, setUsers ] = useState< Choice[] >( [] );
	const task = useTask(
		( signal ) => findUsers( mapping.type, search.trim(), signal ),
		[ mapping.type, search.trim() ]
	);
	const found = task.value;
	const create = schema.options.find(
		( { name } ) => name === CREATE_AUTHORS
	);

	// Earlier users stay, since a line may have chosen one.
	useEffect( () => {
		const isFound = ( { value }: Choice ) =>
			found?.some( ( user ) => user.value === value );

		setUsers( ( earlier ) => [
			...( found ?? [] ),
			...earlier.filter( ( user ) => ! isFound( user ) ),
		] );
	}, [ found ] );

	return (
		<>
			{ create &&
				question.lines.some( ( { verdict } ) => verdict === 'new' ) && (
					<Checkbox
						label={ __( 'Create them', 'rowferry' ) }
						help={ create.help }
						value={ mapping.options[ CREATE_AUTHORS ] === '1' }
						onChange={ ( isOn ) =>
							onChange( {
								...mapping,
								options: {
									...mapping.options,
									[ CREATE_AUTHORS ]: isOn ? '1' : '',
								},
							} )
						}
					/>
				) }
			<QuestionTable { ...props } choices={ users } />
			<div className="rowferry-unknown__search">
				<Text
					type="search"
					label={ __(
						'Find a user who is not in the lists',
						'rowferry'
					) }
					placeholder={ __(
						'Find a user who is not in the lists',
						'rowferry'
					) }
					hideLabelFromVision
					autoComplete="off"
					value={ search }
					onChange={ setSearch }
				/>
				<span role="status" className="rowferry-quiet">
					{ found &&
						search.trim() !== '' &&
						wordFound( found.length ) }
				</span>
			</div>
			{ task.error && <TaskState task={ task } /> }
		</>
	);
}

async function findUsers(
	type: string,
	search: string,
	signal: AbortSignal
): Promise< Choice[] > {
	if ( search !== '' ) {
		await new Promise( ( resolve ) =>
			setTimeout( resolve, TYPING_PAUSE_MS )
		);
		signal.throwIfAborted();
	}
	return retrying( () => api.authors( type, search ) );
}

function wordFound( count: number ): string {
	return count === 0
		? __( 'No user has that name.', 'rowferry' )
		: sprintf(
				/* translators: %s: A number of users. */
				_n(
					'%s user is now at the top of each list.',
					'%s users are now at the top of each list.',
					count,
					'rowferry'
				),
				formatNumber( count )
			);
}
