import { __ } from '@wordpress/i18n';
import { addressOf, ADDRESSES, type State } from './steps';

/** The four stages of an import. It sits beside the tabs, where it takes no height. */
export function StepIndicator( { state }: { state: State } ) {
	const address = addressOf( state );
	const isRunning = address === ADDRESSES.run;
	const stages = [
		{ label: __( 'File', 'rowferry' ), href: ADDRESSES.choose },
		{
			label: __( 'Columns', 'rowferry' ),
			href: state.draft && ADDRESSES.map,
		},
		{ label: __( 'Review', 'rowferry' ) },
		{ label: __( 'Result', 'rowferry' ) },
	];
	const current = stageOf( address );

	return (
		<nav
			className="rowferry-stages"
			aria-label={ __( 'Steps of the import', 'rowferry' ) }
		>
			<ol>
				{ stages.map( ( { label, href }, index ) => (
					<li
						key={ label }
						aria-current={ index === current ? 'step' : undefined }
					>
						{ href && index !== current && ! isRunning ? (
							<a href={ href }>{ label }</a>
						) : (
							label
						) }
					</li>
				) ) }
			</ol>
		</nav>
	);
}

function stageOf( address: string ): number {
	switch ( address ) {
		case ADDRESSES.choose:
		case ADDRESSES.continue:
			return 0;
		case ADDRESSES.map:
			return 1;
		case ADDRESSES.review:
			return 2;
		default:
			return 3;
	}
}
