import { createContext, useContext } from '@wordpress/element';
import type { Schema } from '../../../../api/types';
import { useTask, type Task } from '../../../../components/use-task';
import type {
	ValueCounts,
	ValueQuestion,
} from '../../../../guess/count-values';
import type { Recipe } from '../../../../recipe/recipe';
import type { OpenedFile } from '../../../../review/opened-file';

/** The file whose values the controls list, and what the choices on the screen make of it. */
export interface ValueSource {
	file: OpenedFile;
	schema: Schema;
	recipe: Recipe;
}

export const ValueSourceContext = createContext< ValueSource | null >( null );

export function useValueSource(): ValueSource {
	const source = useContext( ValueSourceContext );

	if ( ! source ) {
		throw new Error( 'No file is open.' );
	}
	return source;
}

/** Reads the whole file, and again whenever the question changes. */
export function useValueCounts(
	file: OpenedFile,
	question: ValueQuestion
): Task< ValueCounts > {
	return useTask(
		( signal ) => file.values( question, signal ),
		[ file, JSON.stringify( question ) ]
	);
}
