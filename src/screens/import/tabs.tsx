import { __ } from '@wordpress/i18n';
import { HistoryTabs } from '../../components/history-tabs';
import { JobList } from '../history/job-list';
import { JobPage } from '../history/job-page';
import type { Targets } from '../shared/with-targets';
import { ImportScreen } from './import-screen';

export function Tabs( { targets }: { targets: Targets } ) {
	return (
		<HistoryTabs
			title={ __( 'Import CSV', 'rowferry' ) }
			first={ { href: '#import', label: __( 'Import', 'rowferry' ) } }
			history={ ( job ) =>
				job === undefined ? (
					<JobList targets={ targets } />
				) : (
					<JobPage key={ job } id={ job } targets={ targets } />
				)
			}
		>
			<ImportScreen targets={ targets } />
		</HistoryTabs>
	);
}
