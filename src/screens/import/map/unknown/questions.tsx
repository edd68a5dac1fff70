import { useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { formatNumber, shorten } from '../../../../components/format';
import { titleOf } from '../../../../review/field-names';
import type { Question } from '../../../../review/unknown-values';
import { AuthorQuestion } from './author-question';
import { QuestionTable, type AnswerProps } from './question-table';

/** Asks about the values that the site does not know, field by field. */
export function Questions( {
	questions,
	...answering
}: AnswerProps & { questions: Question[] } ) {
	return (
		<>
			{ questions.map( ( question ) => (
				<FieldQuestion
					key={ question.step.field.name }
					question={ question }
					{ ...answering }
				/>
			) ) }
		</>
	);
}

function FieldQuestion( props: AnswerProps & { question: Question } ) {
	const { question, headers, schema } = props;
	const { step, kind, lines, open } = question;
	const name = shorten( titleOf( headers, step ), 60 );
	const roles =
		schema.options.find( ( option ) => option.name === 'new_role' )
			?.choices ?? [];
	// What a template has answered stays folded. What the user answers stays in view.
	const [ hasAsked, setHasAsked ] = useState( false );

	if ( open > 0 && ! hasAsked ) {
		setHasAsked( true );
	}

	return (
		<details
			className="rowferry-unknown"
			open={ hasAsked }
			data-unanswered={ open > 0 || undefined }
		>
			<summary>
				{ sprintf(
					/* translators: 1: A column's header, 2: A number of values. */
					_n(
						'“%1$s” has %2$s value that this site doesn’t know.',
						'“%1$s” has %2$s values that this site doesn’t know.',
						lines.length,
						'rowferry'
					),
					name,
					formatNumber( lines.length )
				) }{ ' ' }
				<span className="rowferry-quiet">
					{ open > 0
						? __(
								'Rows without an answer are refused.',
								'rowferry'
							)
						: __( 'Answered.', 'rowferry' ) }
				</span>
			</summary>
			<div className="rowferry-stack">
				{ kind === 'author' ? (
					<AuthorQuestion { ...props } name={ name } />
				) : (
					<QuestionTable
						{ ...props }
						name={ name }
						choices={ kind === 'role' ? roles : step.field.choices }
					/>
				) }
				{ question.isPartial && (
					<p className="rowferry-quiet">
						{ __(
							'The column has too many different values, or too long ones, to ask about all. The review shows the rest.',
							'rowferry'
						) }
					</p>
				) }
			</div>
		</details>
	);
}
