import { __, sprintf } from '@wordpress/i18n';
import { LinkButton } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import { wordMistake } from '../../../../messages/formulas';
import type { Mistake } from '../../../../recipe/formula/syntax';

// Characters that are shown on each side of a mistake.
const AROUND = 40;

interface Props {
	formula: string;
	mistake: Mistake;
	headers: string[];
	onChange: ( formula: string ) => void;
}

/** A formula's mistake at its place, with the likely correction. */
export function MistakeNote( { formula, mistake, headers, onChange }: Props ) {
	const { start, word } = mistake;
	const before = formula.slice( 0, start );
	const after = formula.slice( start + word.length );
	const nearest = 'nearest' in mistake ? mistake.nearest : undefined;

	return (
		<div className="rowferry-formula__mistake">
			<code dir="ltr">
				{ before.length > AROUND && '…' }
				{ before.slice( -AROUND ) }
				<mark>{ shorten( word, AROUND ) || '\u00A0' }</mark>
				{ shorten( after, AROUND ) }
			</code>
			<p>
				{ wordMistake( mistake, headers ) }{ ' ' }
				{ nearest && (
					<LinkButton
						onClick={ () => onChange( before + nearest + after ) }
					>
						{ sprintf(
							/* translators: %s: A column's header, or the name of a step. */
							__( 'Use “%s”', 'rowferry' ),
							shorten( nearest, AROUND )
						) }
					</LinkButton>
				) }
			</p>
		</div>
	);
}
