import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { JobList } from '../history/job-list';
import { JobPage } from '../history/job-page';
import type { Targets } from '../with-targets';
import { ImportScreen } from './import-screen';

/** The address's fragment chooses: `#history`, `#history/12`, or else the import, which lives on while it is hidden. */
export function Tabs( { targets }: { targets: Targets } ) {
	const [ hash, setHash ] = useState( window.location.hash );
	const [ history, job ] = /^#history(?:\/(\d{1,9}))?$/.exec( hash ) ?? [];

	useEffect( () => {
		const follow = () => setHash( window.location.hash );

		window.addEventListener( 'hashchange', follow );
		return () => window.removeEventListener( 'hashchange', follow );
	}, [] );

	const tab = ( href: string, label: string, current: boolean ) => (
		<a
			href={ href }
			className={ current ? 'nav-tab nav-tab-active' : 'nav-tab' }
			aria-current={ current ? 'page' : undefined }
		>
			{ label }
		</a>
	);

	return (
		<>
			<nav
				className="nav-tab-wrapper"
				aria-label={ __( 'Import CSV', 'rowferry' ) }
			>
				{ tab( '#import', __( 'Import', 'rowferry' ), ! history ) }
				{ tab( '#history', __( 'History', 'rowferry' ), !! history ) }
			</nav>
			<div hidden={ !! history }>
				<ImportScreen targets={ targets } />
			</div>
			{ history &&
				( job ? (
					<JobPage
						key={ job }
						id={ Number( job ) }
						targets={ targets }
					/>
				) : (
					<JobList targets={ targets } />
				) ) }
		</>
	);
}
