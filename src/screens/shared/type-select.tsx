import type { Target } from '../../api/types';
import { Select } from '../../components/controls';
import { useTargets } from './targets';

interface Props {
	label: string;
	target: string;
	type: string;
	onChange: ( target: Target, type: string ) => void;
}

/** Chooses a target and one of its types at once. */
export function TypeSelect( { label, target, type, onChange }: Props ) {
	const targets = useTargets();

	function choose( value: string ) {
		const [ name, ...rest ] = value.split( '/' );
		const chosen = targets.find( ( candidate ) => candidate.name === name );

		if ( chosen ) {
			onChange( chosen, rest.join( '/' ) );
		}
	}

	return (
		<Select
			label={ label }
			value={ `${ target }/${ type }` }
			onChange={ choose }
		>
			{ targets.map( ( { name, label: group, types } ) => (
				<optgroup key={ name } label={ group }>
					{ types.map( ( option ) => (
						<option
							key={ option.value }
							value={ `${ name }/${ option.value }` }
						>
							{ option.label }
						</option>
					) ) }
				</optgroup>
			) ) }
		</Select>
	);
}
