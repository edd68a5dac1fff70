import { useRef, useState } from '@wordpress/element';
import type { Sentence } from '../../../api/types';
import { useTask, type Task } from '../../../components/use-task';
import type { Review } from '../../../review/review';
import { summarise, summaryOf } from '../../../review/summary';
import { api } from '../../shared/api';
import { useControl } from '../../shared/use-control';

interface SummaryState {
	/** While the next summary is on its way, these are the previous summary's. */
	sentences: Sentence[];
	/** Whether the sentences describe the rows as they are now. */
	current: boolean;
	task: Task< unknown >;
	/** Why the next summary is late. */
	waiting: string | null;
	/** The grave sentences that the user has not ticked. */
	unconfirmed: Sentence[];
	confirm: ( sentence: Sentence, ticked: boolean ) => void;
}

/** Keeps the summary in step with a review. A tick is for a sentence's exact words, and goes when they change. */
export function useSummary( review: Review ): SummaryState {
	const { control, waiting } = useControl();
	const [ confirmed, setConfirmed ] = useState< string[] >( [] );
	const task = useTask(
		async () => summaryOf( review ) ?? summarise( review, api, control ),
		[ review, review.totals ]
	);
	const current = summaryOf( review );
	const last = useRef< Sentence[] >( [] );

	last.current = current ?? last.current;

	return {
		sentences: last.current,
		current: !! current,
		task,
		waiting: current ? null : waiting,
		unconfirmed: last.current.filter(
			( { grave, text } ) => grave && ! confirmed.includes( text )
		),
		confirm: ( { text }, ticked ) =>
			setConfirmed( ( texts ) =>
				ticked
					? [ ...texts, text ]
					: texts.filter( ( other ) => other !== text )
			),
	};
}
