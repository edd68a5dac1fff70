import { useRef } from '@wordpress/element';
import { _n, sprintf } from '@wordpress/i18n';
import { formatNumber, formatRowsOf } from './format';
import { useAnnouncement } from './use-announcement';

interface Props {
	detail?: string;
	label: string;
	done: number;
	/** Null when it is not known. */
	total: number | null;
}

export function Progress( { label, done, total, detail }: Props ) {
	const element = useRef< HTMLDivElement >( null );
	const share = wordShare( done, total );

	useAnnouncement( element, `${ label }: ${ share }` );
	return (
		<div ref={ element } className="rowferry-progress">
			<progress
				aria-label={ label }
				value={ total === null ? undefined : done }
				max={ total ?? undefined }
			/>
			<p>
				{ share }
				{ detail && ` · ${ detail }` }
			</p>
		</div>
	);
}

function wordShare( done: number, total: number | null ): string {
	return total === null
		? sprintf(
				/* translators: %s: A number of rows. */
				_n( '%s row so far', '%s rows so far', done, 'rowferry' ),
				formatNumber( done )
			)
		: formatRowsOf( done, total );
}
