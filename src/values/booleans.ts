import words from '../../data/words.json';
import { fold } from './fold';

const YES = new Set( words.yes.map( fold ) );
const NO = new Set( words.no.map( fold ) );

export function readBoolean( cell: string ): boolean | null {
	const text = cell.trim().replace( /\uFE0F/g, '' );
	const word = fold( text );

	if ( YES.has( word ) || /^(?:1(?:[.,]00?)?|[✓✔☑✅])$/u.test( text ) ) {
		return true;
	}
	return NO.has( word ) || /^(?:0(?:[.,]00?)?|[✗✘☐❌])$/u.test( text )
		? false
		: null;
}
