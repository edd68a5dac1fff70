import { _n, sprintf } from '@wordpress/i18n';
import { LinkButton } from '../../../../components/controls';
import { formatNumber } from '../../../../components/format';
import { lazy } from '../../../../components/lazy';
import { TaskState } from '../../../../components/task-state';
import type { AnswerProps } from './question-table';
import type { Unknown } from './use-unknown-values';

const Questions = lazy(
	async () =>
		(
			await import(
				/* webpackChunkName: "import-unknown" */ './questions'
			)
		).Questions
);

/** Nothing, for a file whose values the site all knows. */
export function UnknownValues( {
	unknown,
	...answering
}: AnswerProps & { unknown: Unknown } ) {
	return (
		<>
			{ unknown.error && <TaskState task={ unknown } /> }
			{ unknown.questions.length > 0 && (
				<Questions questions={ unknown.questions } { ...answering } />
			) }
		</>
	);
}

/** Leads to the questions, which may be below the fold. */
export function UnansweredLink( { unknown }: { unknown: Unknown } ) {
	const open = unknown.questions.reduce(
		( sum, each ) => sum + each.open,
		0
	);

	if ( open === 0 ) {
		return null;
	}
	return (
		<LinkButton onClick={ showFirstQuestion }>
			{ sprintf(
				/* translators: %s: A number of values. */
				_n(
					'Answer for %s unknown value',
					'Answer for %s unknown values',
					open,
					'rowferry'
				),
				formatNumber( open )
			) }
		</LinkButton>
	);
}

function showFirstQuestion(): void {
	const question = document.querySelector(
		'.rowferry-unknown[data-unanswered]'
	);

	question?.setAttribute( 'open', '' );
	question?.scrollIntoView( { block: 'center' } );
	question?.querySelector( 'summary' )?.focus();
}
