import type { Survey } from '../validation/survey';
import { columnOf, META_PREFIX, type Mapping } from './mapping';

/** Something that the user has to settle before a review. */
export type Gap =
	| { code: 'nothing-mapped' }
	| { code: 'mapped-twice'; columns: [ string, string ] }
	| { code: 'no-meta-key'; column: string }
	| { code: 'no-match' }
	| { code: 'date-order'; column: string; example: string };

export function findGaps(
	mapping: Mapping,
	headers: string[],
	survey: Survey
): Gap[] {
	if ( mapping.columns.every( ( { field } ) => field === null ) ) {
		return [ { code: 'nothing-mapped' } ];
	}

	const gaps = mapping.columns.flatMap(
		( { field, dateOrder }, index ): Gap[] => {
			const column = headers[ index ] ?? '';
			const first = field === null ? index : columnOf( mapping, field );
			const dates = survey.dates[ index ];

			if ( field?.trim() === META_PREFIX ) {
				return [ { code: 'no-meta-key', column } ];
			}
			if ( first !== index ) {
				return [
					{
						code: 'mapped-twice',
						columns: [ headers[ first ] ?? '', column ],
					},
				];
			}
			return dates?.ambiguous && ! dateOrder
				? [
						{
							code: 'date-order',
							column,
							example: dates.example ?? '',
						},
					]
				: [];
		}
	);

	if ( mapping.mode !== 'create' && columnOf( mapping, mapping.match ) < 0 ) {
		gaps.push( { code: 'no-match' } );
	}
	return gaps;
}
