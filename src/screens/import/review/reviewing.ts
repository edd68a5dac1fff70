import { createContext, useContext } from '@wordpress/element';
import type { RefObject } from 'react';
import type { Schema } from '../../../api/types';
import type { Mapping } from '../../../recipe/mapping';
import type { Review } from '../../../review/review';
import type { useAmend } from './use-amend';
import type { useFilter } from './use-filter';
import type { useSummary } from './use-summary';

type Amending = ReturnType< typeof useAmend >;
type Filtering = ReturnType< typeof useFilter >;

/** The state that the parts of the review step share, and the ways to change it. */
export interface Reviewing extends Amending, Filtering {
	review: Review;
	schema: Schema;
	summary: ReturnType< typeof useSummary >;
	grid: RefObject< HTMLDivElement >;
	/** Reviews the whole file again, with other settings or fields. Missing where they cannot change. */
	onRemap?: ( mapping: Mapping ) => void;
	/** Opens the dialog that leaves out or remaps a column. Missing where the columns cannot change. */
	onColumn?: ( column: number ) => void;
}

export const ReviewingContext = createContext< Reviewing | null >( null );

/** For components inside ReviewStep only. */
export function useReviewing(): Reviewing {
	return useContext( ReviewingContext ) as Reviewing;
}
